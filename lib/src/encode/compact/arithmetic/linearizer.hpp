#pragma once

#include <map>
#include <tuple>

#include "encode/compact/arithmetic/digits.hpp"
#include "game/interval.hpp"

namespace gdlz::encode::compact {

// Writes a term as a weighted sum of pieces that each fit in a table. The sum is the same where the
// term is defined, and may be anything elsewhere.
class Linearizer {
 public:
  Linearizer(ProgramBuilder& builder, Digits& digits)
      : builder_(builder),
        graph_(builder.graph),
        thresholds_(builder.thresholds),
        digits_(digits) {}

  // Outside `wanted`, the sum may only tell on which side of it the term lies.
  Node linearize(Node term, game::Interval wanted = {});
  // A linear term as one piece, added up in steps, or null if they would be too large.
  Node as_one_piece(Node linear);
  // The rows that a table for the node may have.
  double max_rows(Node node) const;

 private:
  struct Division {
    Node quotient = nullptr;
    Node remainder = nullptr;
  };

  // linearizer.cpp
  Node linearize_sum(Node sum, game::Interval wanted);
  Node linearize_piece(Node term, game::Interval wanted);
  Node linearize_choice(Node condition, Node then, Node otherwise);
  Node linearize_operation(Node term, game::Interval wanted);
  Node multiply(Node left, Node right);
  Node add_up(Nodes pool, double max_size);
  Node narrow(Node term, const Values& values);

  // division.cpp
  Node divide(Node term, game::Interval wanted);
  Division divide_by_wide(Node dividend, Node divisor, Value greatest_wanted);
  Division divide_by_narrow(Node dividend, Node divisor);
  Division short_division(Node dividend, Node divisor);
  Division divide_each_addend(const std::vector<Addend>& addends, Node divisor);
  Division long_division(Number dividend, Node divisor, const Values& divisors, Value greatest,
                         bool saturates);
  Node greatest_fitting(Node candidate, Node borrow);

  ProgramBuilder& builder_;
  Graph& graph_;
  const Thresholds& thresholds_;
  Digits& digits_;
  std::map<std::tuple<std::uint32_t, Value, Value>, Node> linearized_;
};

}  // namespace gdlz::encode::compact
