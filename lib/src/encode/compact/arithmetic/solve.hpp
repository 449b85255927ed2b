#pragma once

#include "encode/compact/graph/graph.hpp"

// Algebra on a comparison of `difference` with 0: `= 0` for an equation, and otherwise `<= 0`.
namespace gdlz::encode::compact {

// The addends that change while the others stay: those of a move's parameter, or else those of the
// innermost quantified name. The others are better computed once. It is 0 if there are none.
Node inner_part(Graph& graph, const Thresholds& thresholds, Node difference);

// A formula with cheaper comparisons that is the same where `difference` is defined, or null.
Node solve(Graph& graph, const Thresholds& thresholds, Node difference, bool is_equation);

}  // namespace gdlz::encode::compact
