#pragma once

#include <functional>

#include "encode/compact/graph/node.hpp"
#include "encode/compact/thresholds.hpp"

namespace gdlz::encode::compact {

// A table with a leaf for each column.
struct Tabulation {
  Nodes leaves;
  Table rows;
};

// The values of a pure formula's leaves under which it holds.
Tabulation tabulate(const Program& program, const Thresholds& thresholds, Node formula);

// Stands for no value in what `for_each_result` gives.
constexpr Value no_value = game::min_integer - 1;

// Calls `visit` with each combination of the values of `leaves`, the last fastest, and a pure
// node's value under it. A formula has 0 or 1.
void for_each_result(const Program& program, const Thresholds& thresholds, Node node,
                     const Nodes& leaves, const std::function<void(Row, Value)>& visit);

}  // namespace gdlz::encode::compact
