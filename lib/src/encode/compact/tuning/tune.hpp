#pragma once

#include "encode/compact/datalog.hpp"

namespace gdlz::encode::compact {

// Plays the game in a model of a prover, and rewrites each rule in the way that costs least there.
// The rules are in a safe order already, and no literal repeats a variable.
void tune(Program& program, const Thresholds& thresholds);

// What a move costs, unless the game is too slow or too short to sample.
std::optional<double> cost_of_play(Program& program);

}  // namespace gdlz::encode::compact
