#pragma once

#include "encode/compact/arithmetic/digits.hpp"

namespace gdlz::encode::compact {

// Splits arithmetic that is too large for one table: into steps while their values are few enough,
// and otherwise into digits.
class Legalizer {
 public:
  explicit Legalizer(ProgramBuilder& builder)
      : builder_(builder),
        graph_(builder.graph),
        thresholds_(builder.thresholds),
        digits_(builder) {}

  // The comparison as a formula whose own comparisons each make one table, or are smaller.
  Node legalize(Node comparison);

  const Digits& digits() const { return digits_; }

 private:
  Node split_equation(Node left, Node right);
  bool is_sparse(Node comparison) const;
  Node split_symbol_equation(Node left, Node right);
  Node split_inequality(Node excess);
  Node compare_both_operands(Node excess);
  bool is_by_digit(Node left, Node right);
  std::pair<Node, Node> sides_of(Node difference, Value offset);

  // The term as a sum of pieces that each fit in a table. It is the same where the term is defined.
  Node linearize(Node term);
  Node linearize_uncached(Node term);
  Node linearize_choice(Node condition, Node then, Node otherwise);
  Node linearize_operation(Node term);
  // A linear term as one piece, added up in steps, or null if they would be too large.
  Node as_one_piece(Node linear);
  Node add_up(Nodes pool, double max_size);
  Node narrow(Node term, const Values& values);
  Node integer_step(Node term, const Values& values);

  // products.cpp
  Node multiply(Node left, Node right);
  Node divide(Op operation, Node dividend, Node divisor);
  std::pair<Node, Node> divide_by_positive(Node dividend, Node divisor);
  std::pair<Node, Node> long_division(Node dividend, Node divisor);
  Node small_quotient(const Number& dividend, Node divisor, Value fewest, Value most);
  std::pair<Node, Node> divide_each_addend(const std::vector<Addend>& addends, Node divisor);

  ProgramBuilder& builder_;
  Graph& graph_;
  const Thresholds& thresholds_;
  Digits digits_;
  Replacements linearized_;
};

}  // namespace gdlz::encode::compact
