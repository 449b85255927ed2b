#pragma once

#include "encode/compact/tuning/rewrites.hpp"

namespace gdlz::encode::compact {

// A rule of `terminal` with a test of the turn, where it can come to hold after only one agent's
// move: a line is sought only for whoever has just played. This rests on the last state, and so the
// first one too, not being terminal.
std::vector<Rules> turn_guards(const Program& program, const Rule& rule);

}  // namespace gdlz::encode::compact
