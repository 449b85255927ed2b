#pragma once

#include "encode/compact/tuning/playouts.hpp"

namespace gdlz::encode::compact {

// Plays the game at random, and rewrites each rule in the way that costs least in the models of a
// prover and of a network. The rules are in a safe order already, and no literal repeats a
// variable.
void tune(Program& program, const Thresholds& thresholds);
void tune_for(Program& program, const Thresholds& thresholds, const Playouts& playouts);

}  // namespace gdlz::encode::compact
