#pragma once

#include "encode/compact/datalog.hpp"

namespace gdlz::encode::compact {

// Replaces the program by another for the same game, if the models of players find that one cheaper
// once both are put in order. Says whether it did.
bool keep_if_cheaper(Program& program, Program other, const Thresholds& thresholds);

}  // namespace gdlz::encode::compact
