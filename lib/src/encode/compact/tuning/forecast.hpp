#pragma once

#include <string>

#include "encode/compact/tuning/network.hpp"

namespace gdlz::encode::compact {

struct Costs {
  double prover = 0;  // of a move; 0 if the game could not be played
  NetworkCost network;
};

// What the models make of a program whose bodies are in a safe order.
NetworkEstimate estimate_network(const Program& program, const Playouts& playouts);
Costs estimate_costs(const Program& program);
std::string describe_costs(const Program& program);

// The logarithm of the factor by which a network has become worse. A prover's cost has weight 1.
double loss(const NetworkCost& before, const NetworkCost& after, const Thresholds& thresholds);

}  // namespace gdlz::encode::compact
