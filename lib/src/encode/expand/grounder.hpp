#pragma once

#include <absl/container/flat_hash_map.h>

#include <functional>
#include <span>
#include <vector>

#include "encode/expand/cases.hpp"
#include "encode/expand/vocabulary.hpp"
#include "game/constant.hpp"

namespace gdlz::encode::ground {

// Turns formulas and terms into ground conditions and cases, under the bound names' values.
class Grounder {
 public:
  using Tuple = std::span<const Value>;
  using InstanceVisit = std::function<void(Condition)>;
  using TupleVisit = std::function<void(Tuple, const Body&)>;

  Grounder(Draft& draft, RuleBuilder& rules, Vocabulary& vocabulary, const Limits& limits);

  Condition formula(const game::Expr& expr);
  CasesPtr term(const game::Expr& expr);
  // Binds the clause's names to each instance that can fire, and visits its condition.
  void for_each_instance(const game::Clause& clause, const InstanceVisit& visit);
  // Visits each tuple of values that the terms can have together, with the condition for it.
  void for_each_tuple(std::span<const game::ExprPtr> terms, const TupleVisit& visit);

  // Each of these writes the rules for its heads when it is first called.
  void derive_legal(std::uint32_t action);
  void derive_percepts() { derive(sees_); }
  Condition terminal();
  Condition wins(Value agent);

 private:
  using Key = std::pair<const game::Expr*, std::vector<Value>>;
  struct Conjunct {
    const game::Expr* expr = nullptr;
    bool is_positive = true;
  };
  // The clauses for the legal moves of an action, for `wins`, for `terminal` or for `sees`.
  struct Heads {
    std::vector<const game::Clause*> clauses;
    gdl::TermId helper = 0;  // the relation that conditions read, if any does
    bool is_derived = false;
  };
  // A term that is used more than once.
  struct SharedTerm {
    CasesPtr cases;
    std::string name;
    int plain_uses_left = 0;  // before it gets that name
  };
  class Join;
  class Call;

  static void split(const game::Expr& expr, bool is_positive, std::vector<Conjunct>& conjuncts);
  void note_readers(const game::Expr& expr);
  void derive(Heads& heads);
  void add_head(const game::Clause& clause, gdl::TermId helper, Tuple arguments,
                const Condition& condition);

  Condition build_formula(const game::Expr& expr);
  Condition connective(const game::Expr& expr);
  Condition quantified(const game::Expr& expr);
  bool recurses(const game::Expr& expr) const;
  Condition atom_at(const game::Expr& atom, Tuple arguments);
  Condition called_formula(std::uint32_t id, Tuple arguments);
  Condition called_recursively(std::uint32_t id, Tuple arguments);
  Condition values_are(const game::Expr& expr);
  Condition shared(Condition condition);

  CasesPtr build_term(const game::Expr& expr);
  CasesPtr look_up(const game::Expr& expr);
  CasesPtr term_at(const game::Expr& expr, Tuple arguments);
  SharedTerm share(CasesPtr cases, std::string name);
  CasesPtr use(SharedTerm& term);
  CasesPtr total(const game::Expr& expr);

  std::optional<Key> key_if_repeated(const game::Expr& expr);
  bool constant_holds(const game::Expr& formula);
  std::optional<Value> constant_value(const game::Expr& term);
  void count_evaluation(const game::Expr& constant);
  void count_one_of(std::size_t parts);
  void count_steps(std::uint64_t steps);

  Draft& draft_;
  const game::Game& game_;
  RuleBuilder& rules_;
  Vocabulary& vocabulary_;
  Limits limits_;
  CaseAlgebra algebra_;
  game::Constants constants_;

  std::vector<Heads> legal_;
  Heads wins_;
  Heads terminal_;
  Heads sees_;
  absl::flat_hash_map<Key, Condition> known_formulas_;
  absl::flat_hash_map<Key, SharedTerm> known_terms_;
  absl::flat_hash_map<Key, Condition> called_formulas_;  // by a definition's body and its arguments
  absl::flat_hash_map<Key, SharedTerm> called_terms_;
  // By recursive definition, the instances that were called and have no rules yet.
  std::vector<std::vector<std::vector<Value>>> pending_;
  std::size_t table_rows_kept_ = 0;
  std::size_t names_in_scope_ = 0;
  const game::Clause* clause_ = nullptr;
  std::uint64_t steps_ = 0;  // taken for that clause
};

// While it lives, the grounder is inside a definition.
class Grounder::Call {
 public:
  Call(Grounder& grounder, std::uint32_t definition);
  ~Call();

 private:
  Grounder& grounder_;
  RuleBuilder::Place outer_place_;
  std::size_t outer_names_;
};

// Runs through bindings, and tests each conjunct as soon as its names are bound.
class Grounder::Join {
 public:
  Join(Grounder& grounder, std::span<const game::Binder> binders,
       const std::vector<Conjunct>& conjuncts);

  void run(const InstanceVisit& visit) { descend(0, visit); }

 private:
  void descend(std::size_t bound, const InstanceVisit& visit);
  bool test(std::size_t bound);

  Grounder& grounder_;
  std::span<const game::Binder> binders_;
  std::vector<std::vector<Conjunct>> tests_;  // by the number of binders that they need
  std::vector<Condition> passed_;
};

}  // namespace gdlz::encode::ground
