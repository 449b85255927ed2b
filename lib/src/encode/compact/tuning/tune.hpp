#pragma once

#include "encode/compact/datalog.hpp"

namespace gdlz::encode::compact {

// Plays the game in a model of a prover, and rewrites each rule in the way that costs least there.
// The rules are in a safe order already, and no literal repeats a variable. Gives what a move then
// costs, unless the game was too slow or too short to sample.
std::optional<double> tune(Program& program, std::span<const Value> agents);

}  // namespace gdlz::encode::compact
