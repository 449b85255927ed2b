#pragma once

#include <string>

#include "encode/compact/datalog.hpp"

namespace gdlz::encode::compact {

// What the models make of a program whose bodies are in a safe order.
NetworkEstimate estimate_network(const Program& program);
std::string describe_costs(const Program& program);

}  // namespace gdlz::encode::compact
