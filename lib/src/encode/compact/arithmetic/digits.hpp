#pragma once

#include <set>

#include "encode/compact/rules/program_builder.hpp"

namespace gdlz::encode::compact {

// A number by its digits, the least first. The last is signed, and may pass the base.
using Number = Nodes;

// Arithmetic by digit on linear terms: weighted sums of pieces, each of which fits in one table.
// Nothing here keeps track of whether a term is defined.
class Digits {
 public:
  explicit Digits(ProgramBuilder& builder)
      : builder_(builder), graph_(builder.graph), base_(builder.thresholds.base) {}

  // Adds the columns up, with carries. The number has at least `length` digits.
  Number number(Node linear, std::size_t length = 1);
  // The same with a leaf or a constant for each digit.
  Number simple_number(Node linear, std::size_t length = 1);
  // The same for a term that is known to lie in 0..most, with no digit to spare.
  Number natural(Node linear, Value most);
  // How many digits a natural number has.
  std::size_t length(Value number) const;
  Node value(const Number& number);
  // Whether the term is already written by digit, so that `number` has nothing to add.
  bool is_number(Node linear);
  // The addends, and the constant, of a sum in which no piece has more values than a few digits.
  std::vector<Addend> small_addends(Node linear);

  Node equal(Node left, Node right);
  // Whether left + margin <= right, for a margin of 0 or 1, by the first digit that differs.
  Node precedes(Node left, Node right, Value margin);
  // By the carry out of the highest column.
  Node is_negative(Node linear);

  bool was_used() const { return !numbers_.empty(); }
  // The fluents whose values had to be split into digits.
  const std::set<RelationId>& split_fluents() const { return split_fluents_; }

 private:
  using Columns = std::vector<Nodes>;

  Node with_factors_out(Node linear);
  Columns columns(Node linear);
  void place(Columns& columns, std::size_t place, Node term, Value sign = 1);
  Node add_up(Nodes pool, Columns& columns, std::size_t place);
  Node add_column(Columns& columns, std::size_t place);
  Number split(Node leaf);
  Node over_digits(Node formula);
  std::pair<Number, Number> aligned(Node left, Node right);
  Node low(Node term);
  Node high(Node term);

  ProgramBuilder& builder_;
  Graph& graph_;
  Value base_;
  std::unordered_map<Node, Number> numbers_;
  std::set<RelationId> split_fluents_;
};

// Removes the two terms with the fewest values from `pool`.
std::pair<Node, Node> take_smallest_two(Nodes& pool);

// The term, with one leaf for all of it but a factor and a constant if that makes its table
// smaller.
Node materialized(ProgramBuilder& builder, Node term);
// `combine` of the two terms, materialized as far as it takes to keep its table within a step.
Node combined(ProgramBuilder& builder, Node left, Node right,
              const std::function<Node(Node, Node)>& combine);

}  // namespace gdlz::encode::compact
