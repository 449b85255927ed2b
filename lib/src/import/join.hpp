#pragma once

#include <functional>
#include <map>
#include <vector>

#include "import/sheet.hpp"

namespace gdlz::import {

// Steps that an analysis may still take. Counting them, and not time, keeps imports repeatable.
struct Budget {
  std::int64_t steps = 0;

  bool spend(std::int64_t cost = 1) { return (steps -= cost) >= 0; }
};

// The arguments of an atom, given a value for each variable of its rule.
Row instantiate(const Atom& atom, const Row& values);

// Lists the instances of rules that the static tables and `distinct` allow.
class Join {
 public:
  using Visit = std::function<void(const Row& values)>;

  explicit Join(const Sheet& sheet) : sheet_(sheet) {}

  // Whether the listing has taken care of this literal.
  bool decides(const Literal& literal) const;

  // Both return false if the budget ran out first. The instances with that head:
  bool for_head(const Rule& rule, const Row& head, Budget& budget, const Visit& visit);
  // Values for at least the variables among `terms`:
  bool for_terms(const Rule& rule, const std::vector<Term>& terms, Budget& budget,
                 const Visit& visit);

 private:
  // Tests a literal, takes the rows of its table, or without one tries each value of a variable.
  struct Step {
    const Literal* literal = nullptr;
    std::vector<bool> binds;  // for each argument of the literal; empty for a test
    std::size_t variable = 0;
  };
  using Plan = std::vector<Step>;

  struct Run {
    const Rule& rule;
    const Plan& plan;
    Row values;
    Budget& budget;
    const Visit& visit;
  };

  Plan plan(const Rule& rule, std::vector<bool> bound, const std::vector<bool>& wanted) const;
  bool advance(Run& run, std::size_t index);
  bool scan(Run& run, std::size_t index);
  bool holds(const Literal& literal, const Row& values) const;
  const std::vector<const Row*>& rows_by(PredicateId table, std::size_t column);

  const Sheet& sheet_;
  std::map<const Rule*, Plan> head_plans_;
  std::map<std::pair<PredicateId, std::size_t>, std::vector<const Row*>> indexes_;
};

}  // namespace gdlz::import
