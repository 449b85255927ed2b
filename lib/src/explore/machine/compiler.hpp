#pragma once

#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <unordered_map>

#include "explore/machine/node_pool.hpp"
#include "explore/machine/shape.hpp"
#include "game/game.hpp"

namespace gdlz::explore {

// A definition, the legal moves of one action, who sees one percept, `wins` or `terminal`.
struct Relation {
  const game::Family* family = nullptr;   // of the arguments that follow the agent
  const game::SetExpr* agents = nullptr;  // if its first argument is one, or chance
  const game::Expr* body = nullptr;       // of a definition
  std::vector<const game::Clause*> clauses;
  Lifetime lifetime = Lifetime::state;
  bool is_recursive = false;
  std::vector<Domain> domains;  // of its arguments
};

// Turns expressions into nodes. A binder becomes a test that its registers are in its set, so that
// the planner is free to bind them by any other part of the formula.
class Compiler {
 public:
  // What each bound name stands for: a register or a constant.
  using Scope = std::unordered_map<game::LocalId, const Node*>;

  Compiler(const game::Game& game, NodePool& pool);

  const game::Game& game() const { return game_; }

  const Node* compile(const game::Expr& expr, Scope scope = {});
  // Reads expressions under `scope` from now on.
  void enter(Scope scope) { scope_ = std::move(scope); }
  const Node* term(const game::Expr& expr);  // or a formula
  const Node* formula(const game::Expr& expr, bool positive = true);
  Nodes terms(const std::vector<game::ExprPtr>& exprs);
  // Gives a register to each name that is not in scope yet. Returns the tests of their sets.
  Nodes bind(std::span<const game::Binder> binders, Registers& registers);
  Table& instances(std::size_t fluent);

  std::uint32_t legal_relation(std::size_t action) const;
  std::uint32_t wins_relation() const { return legal_relation(game_.actions.size()); }
  std::uint32_t terminal_relation() const { return wins_relation() + 1; }
  std::uint32_t sees_relation(std::uint32_t percept) const {
    return terminal_relation() + 1 + percept;
  }
  const Relation& relation(std::uint32_t id) const { return relations_[id]; }
  const Node* call(std::uint32_t id, Nodes args, Span span = {});
  // The relation's formula or term, at arguments that are registers or constants.
  const Node* body(std::uint32_t id, const Nodes& args);
  // Whether the first argument of the rule's head can be this mover. Of the conditions, only
  // those count that do nothing but choose among movers.
  const Node* is_about(const game::Clause& rule, Value mover);

 private:
  using Binders = std::span<const game::Binder>;
  using Exprs = std::vector<const game::Expr*>;
  using Builder = std::function<const Node*()>;

  const Node* fluent(const game::Expr& expr);
  const Node* atom(const game::Expr& expr);
  const Node* values_are(const game::Expr& expr);
  const Node* equivalence(const game::Expr& expr, bool positive);
  const Node* member(const Nodes& tuple, const game::SetExpr& set);
  Table& table(const game::SetExpr& set);

  const Node* sum(const game::Expr& expr);
  const Node* quantifier(const game::Expr& expr, bool positive);
  const Node* exists(Binders binders, const Builder& body, Span span);
  const Node* clause(const game::Clause& clause, const Nodes& args, const Exprs& conditions);
  bool is_worth_unrolling(Binders binders, const Exprs& parts);
  void unroll(Binders binders, const Builder& body, Nodes& instances);
  void unbind(Binders binders);
  Domain domain(const game::SetExpr& set, std::size_t column);
  void add_relation(Relation relation);

  const game::Game& game_;
  NodePool& pool_;
  Shapes shapes_;
  Scope scope_;
  bool within_equivalence_ = false;
  double unrolling_left_ = 200'000;  // nodes, for the whole game
  game::SetExpr agents_;
  game::SetExpr movers_;
  std::optional<std::uint32_t> open_relation_;  // whose body is being compiled
  std::uint64_t recursive_calls_ = 0;
  std::vector<Relation> relations_;
  std::map<std::pair<std::uint32_t, Nodes>, const Node*> ground_calls_;
  std::vector<std::unique_ptr<Table>> instances_;
  std::unordered_map<const game::SetExpr*, Table> tables_;
  std::unordered_map<std::string, Table> named_tables_;
};

}  // namespace gdlz::explore
