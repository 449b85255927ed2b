#pragma once

#include "encode/compact/budget.hpp"
#include "encode/compact/graph/node.hpp"

namespace gdlz::encode::compact {

// A table with a leaf for each column.
struct Tabulation {
  Nodes leaves;
  Table rows;
};

// The values of a pure formula's leaves under which it holds.
Tabulation tabulate(const Program& program, const Budget& budget, Node formula);

// Stands for no value in what `evaluate` gives.
constexpr Value no_value = game::min_integer - 1;

// A pure node's value under each combination of the values of `leaves`, the last fastest. A formula
// has 0 or 1.
std::vector<Value> evaluate(const Program& program, const Budget& budget, Node node,
                            const Nodes& leaves);

}  // namespace gdlz::encode::compact
