#pragma once

#include "encode/compact/datalog.hpp"

namespace gdlz::encode::compact {

// Plays the game at random, and rewrites each rule in the way that costs least in the models of a
// prover and of a network. The rules are in a safe order already, and no literal repeats a
// variable.
void tune(Program& program, const Thresholds& thresholds);

}  // namespace gdlz::encode::compact
