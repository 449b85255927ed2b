#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "encode/expand/rule_builder.hpp"
#include "game/game.hpp"

namespace gdlz::encode::ground {

using game::Value;

// NOLINTNEXTLINE(bugprone-exception-escape): moving a small_vector never allocates
struct Case {
  Value value = 0;
  Body body;
};

// What removeVar makes of a ground term: its values, each with the condition for it. No two rows
// with different values hold at once, and where none holds the term is undefined.
struct Cases {
  std::vector<Case> rows;  // sorted by value
  bool is_total = true;    // some row always holds
  // Set when the term is a table over these variables: each row's body is a value of each, in this
  // order, and no two rows have the same.
  std::vector<std::size_t> slots;

  bool is_constant() const { return rows.size() == 1 && rows[0].body.empty(); }
  void sort();
};

using CasesPtr = std::shared_ptr<const Cases>;

CasesPtr constant_cases(std::optional<Value> value);

// Arithmetic and comparisons, case by case.
class CaseAlgebra {
 public:
  CaseAlgebra(Draft& draft, RuleBuilder& rules) : draft_(draft), rules_(rules) {}

  CasesPtr apply(const game::Expr& unary, const Cases& operand);
  CasesPtr apply(game::Op binary, CasesPtr left, CasesPtr right);
  CasesPtr choose(const Condition& condition, const std::function<CasesPtr(bool)>& branch);
  Condition compare(game::Op op, CasesPtr left, CasesPtr right);
  // The same term with one short row for each value, so that a chain of operations stays small.
  CasesPtr named(const CasesPtr& cases, std::string_view wish = "term");

 private:
  Condition defined(const Cases& cases);
  Condition compare_with_constant(game::Op op, const Cases& left, Value right);

  Draft& draft_;
  RuleBuilder& rules_;
};

}  // namespace gdlz::encode::ground
