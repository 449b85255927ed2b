#pragma once

#include <optional>
#include <unordered_map>

#include "logic/integer_range.hpp"
#include "logic/pool.hpp"
#include "logic/unroller.hpp"

namespace gdlz::logic {

// The rewriting to the paper's core. It takes out of an atom what the core lacks: primes, `if`,
// `count`, symbol variables, and indices or arguments of a definition that read the state.
// docs/translation.md gives each case.
class Rewriter {
 public:
  Rewriter(Pool& pool, Interval interval, bool schema = false);

  // The members of Σ that a closed formula gives.
  Ids members(const game::Expr& formula) { return unroller_.members(formula); }

 private:
  Id finish(Id atom);
  Id effect(Id atom);
  Id rewrite(Id atom);
  Id remove_sugar(Id atom);
  std::optional<Id> as_state_atom(const Node& atom);
  std::optional<Id> split_few_symbols(Id atom, Kind chain);
  std::optional<Id> split_index(Id atom, const Node& indexed, Kind chain);
  Id prime_idiom(Id atom);
  Id split_choice(Id atom, Id choice);
  Id split(Id atom, Id term, const game::Bounds& values, Kind chain = Kind::disjunction,
           std::optional<game::LocalId> local = std::nullopt);

  Id equation(Id term, Id value);
  Id replace(Id atom, Id from, Id to);
  Id add_up_values(Id sum);
  Id unprimed(const Node& primed);
  Id first_special(Id id) const;
  bool is_special(const Node& term) const;
  bool is_decision_tree(Id term);
  game::Bounds values_of(const Node& special);

  Pool& pool_;
  Interval interval_;
  std::size_t depth_ = 0;  // of the calls of `rewrite` under way
  Unroller unroller_;
  Memo done_;
  std::unordered_map<Id, Ids> stores_;  // ○ x = h for each h, by x
  std::unordered_map<Id, bool> decision_trees_;
  std::unordered_map<const game::Expr*, game::Bounds> values_;
};

}  // namespace gdlz::logic
