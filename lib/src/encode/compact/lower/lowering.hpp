#pragma once

#include "encode/compact/lower/moves.hpp"
#include "encode/compact/lower/storage.hpp"
#include "game/constant.hpp"

namespace gdlz::encode::compact {

// Variables for some binders' names, and what their sets ask of them.
struct Binding {
  Nodes variables;
  Node condition = nullptr;
};

// From the game's expressions to the graph's nodes.
class Lowering {
 public:
  Lowering(const Draft& source, const Thresholds& thresholds, const StorageChoices& choices);

  Node lower(const game::Expr& expr);
  // The names stay bound to these variables until they are bound again.
  Binding bind(std::span<const game::Binder> binders);
  // When the clause applies with `head` for its arguments.
  Binding applies(const game::Clause& clause, const Nodes& head);

  const Draft& draft;
  ProgramBuilder builder;
  Storage storage;
  Moves moves;
  RelationId ended = 0;
  RelationId wins = 0;
  bool reads_legal = false;           // whether anything lowered so far does
  std::vector<Clause> tally_clauses;  // for the sums that are kept in the state

 private:
  // lowering.cpp
  Nodes lower_all(std::span<const game::ExprPtr> exprs);
  Node constant_value(const game::Expr& expr);
  Node lower_term(const game::Expr& term);
  Node lower_atom(const game::Expr& atom);
  Node compare(game::Op op, Node left, Node right);
  Node lower_implication(const game::Expr& formula);
  Node lower_connective(const game::Expr& formula);

  RelationId function(const std::string& name, const std::vector<Value>& keys,
                      const std::vector<Value>& values);
  Node initial_state();
  Node values_are(const Nodes& values);

  // lower_sums.cpp
  Node total(const game::Expr& term);
  Node add_up(Node summand, const Binding& binding);
  bool is_one_table(Node summand, const Nodes& variables) const;
  Node reaches(const Binding& counted, Node bound, Value greatest);
  Node as_quantifier(game::Op op, Nodes args);

  // lower_tallies.cpp
  bool is_read_in_play(const game::Expr& sum);
  Node tally(const game::Expr& sum, Node summand, Nodes variables);
  std::optional<RelationId> add_tally(Node summand, Node place, const Nodes& keys,
                                      const Nodes& variables);
  Node tally_change(std::uint32_t id, Node summand, Node place, const Nodes& variables);

  // lower_sets.cpp
  Node member(const game::SetExpr& set, const Nodes& tuple);
  Values column_values(const game::SetExpr& set, std::size_t column);

  // lower_calls.cpp
  Node call(std::uint32_t id, const Nodes& args);
  bool is_long_narrow_sum(std::uint32_t id);
  bool takes_a_copy(std::uint32_t id, const Nodes& args);
  Node inline_call(std::uint32_t id, const Nodes& args);
  Node shared_call(std::uint32_t id, const Nodes& args);
  std::optional<RelationId> relation_for(std::uint32_t id);

  const game::Game& game_;
  Graph& graph_;
  game::Constants constants_;
  Nodes locals_;
  std::map<std::string, RelationId> functions_;
  std::map<std::string, RelationId> named_sets_;
  std::map<std::uint32_t, std::optional<RelationId>> relations_;
  std::map<std::vector<std::uint32_t>, Node> calls_;
  std::map<std::uint32_t, std::size_t> inlined_;  // calls of each definition, at computed arguments
  std::map<std::uint32_t, std::size_t> copies_;   // of each that has a relation
  std::map<std::uint32_t, Binding> shared_;       // its parameters, and the one node for all calls
  std::set<std::uint32_t> computes_places_;
  std::map<Node, Binding, ById> counted_;                                    // by each `count`
  std::map<std::vector<std::uint32_t>, std::optional<RelationId>> tallies_;  // by signature
  std::set<const game::Expr*> read_in_play_;
  Node initial_ = nullptr;
  bool is_in_sum_ = false;
  bool is_in_tally_ = false;
};

}  // namespace gdlz::encode::compact
