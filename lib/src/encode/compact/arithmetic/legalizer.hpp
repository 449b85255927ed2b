#pragma once

#include "encode/compact/arithmetic/linearizer.hpp"

namespace gdlz::encode::compact {

// Rewrites comparisons that are too large for one table. docs/arithmetic.md has the methods.
class Legalizer {
 public:
  explicit Legalizer(ProgramBuilder& builder)
      : builder_(builder), graph_(builder.graph), digits_(builder), terms_(builder, digits_) {}

  // The comparison as a formula whose own comparisons each make one table, or are simpler.
  Node legalize(Node comparison);

  const Digits& digits() const { return digits_; }

 private:
  bool is_sparse(Node comparison) const;
  Node where_defined(Node comparison);
  Node split_symbol_equation(Node left, Node right);
  Node split_equation(Node left, Node right, bool keeps_sides);
  Node split_inequality(Node inner, Node rest);
  bool is_by_digit(Node left, Node right);
  std::pair<Node, Node> sides_of(Node difference, Value offset);

  ProgramBuilder& builder_;
  Graph& graph_;
  Digits digits_;
  Linearizer terms_;
};

}  // namespace gdlz::encode::compact
