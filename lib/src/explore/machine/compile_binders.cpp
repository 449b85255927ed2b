// The compiler's part for all that binds names: quantifiers, sums, clauses and definitions.

#include <algorithm>

#include "explore/machine/compiler.hpp"
#include "game/walk.hpp"

namespace gdlz::explore {
namespace {

using game::Op;

constexpr double guessed_set_size = 10'000;

Lifetime lifetime_of(const game::Reads& reads) {
  if (reads.move || reads.future) return Lifetime::move;
  return reads.state ? Lifetime::state : Lifetime::game;
}

}  // namespace

Compiler::Compiler(const game::Game& game, NodePool& pool)
    : game_(game), pool_(pool), shapes_(game), instances_(game.fluents.size()) {
  agents_.constant = game::Set::of(1, game.agents);
  movers_.constant = game::Set::of(1, game.movers);
  for (const game::Definition& definition : game.definitions) {
    add_relation({.family = &definition,
                  .body = definition.body.get(),
                  .lifetime = lifetime_of(definition.body->reads),
                  .is_recursive = definition.is_recursive});
  }
  for (const game::Action& action : game.actions) {
    add_relation({.family = &action, .agents = &movers_});
  }
  add_relation({.agents = &agents_});
  add_relation({});
  for (const game::Percept& percept : game.percepts) {
    add_relation({.family = &percept, .agents = &agents_, .lifetime = Lifetime::move});
  }
  for (const game::Clause& clause : game.clauses) {
    using Kind = game::Clause::Kind;
    if (clause.kind == Kind::legal)
      relations_[legal_relation(clause.id)].clauses.push_back(&clause);
    if (clause.kind == Kind::sees) relations_[sees_relation(clause.id)].clauses.push_back(&clause);
    if (clause.kind == Kind::wins) relations_[wins_relation()].clauses.push_back(&clause);
    if (clause.kind == Kind::terminal) relations_[terminal_relation()].clauses.push_back(&clause);
  }
}

void Compiler::add_relation(Relation relation) {
  if (relation.agents != nullptr) relation.domains.push_back(domain(*relation.agents, 0));
  if (relation.family != nullptr) {
    for (const game::Binder& binder : relation.family->binders) {
      for (std::size_t c = 0; c < binder.locals.size(); ++c) {
        relation.domains.push_back(domain(binder.set, c));
      }
    }
  }
  relations_.push_back(std::move(relation));
}

std::uint32_t Compiler::legal_relation(std::size_t action) const {
  return static_cast<std::uint32_t>(game_.definitions.size() + action);
}

Domain Compiler::domain(const game::SetExpr& set, std::size_t column) {
  if (set.kind == game::SetExpr::Kind::list) {
    return {.size = static_cast<double>(set.items.size()) / static_cast<double>(set.width)};
  }
  if (set.kind == game::SetExpr::Kind::range) {
    Domain result{.size = guessed_set_size};
    if (set.items[0]->op == Op::literal) result.low = set.items[0]->value;
    if (set.items[1]->op == Op::literal) result.high = set.items[1]->value;
    return result;
  }
  if (set.constant.empty()) return {};
  const double size = set.width == 1 ? known_size(set) : table(set).distinct_values(column);
  return {size, set.constant.min(), set.constant.max()};
}

Nodes Compiler::bind(Binders binders, Registers& registers) {
  Nodes tests;
  for (const game::Binder& binder : binders) {
    Nodes tuple;
    for (const game::LocalId local : binder.locals) {
      const Node*& node = scope_[local];
      if (node == nullptr) {
        node = pool_.new_local(domain(binder.set, tuple.size()));
        registers.push_back(node->id);
      }
      tuple.push_back(node);
    }
    tests.push_back(member(tuple, binder.set));
  }
  return tests;
}

void Compiler::unbind(Binders binders) {
  for (const game::Binder& binder : binders) {
    for (const game::LocalId local : binder.locals) scope_.erase(local);
  }
}

// Unrolling pays for a handful of instances, and for patterns on a board, which fold to tests of
// single slots. All else is left to matching.
bool Compiler::is_worth_unrolling(Binders binders, const Exprs& parts) {
  double instances = 1;
  for (const game::Binder& binder : binders) {
    if (!scope_.contains(binder.locals[0])) instances *= known_size(binder.set);
  }
  double weight = 1;
  for (const game::Expr* part : parts) weight += shapes_.weight(*part);
  const bool is_handful = instances <= 4;
  const double most = std::min(unrolling_left_, Shapes::most_unrolled * (is_handful ? 4 : 1));
  if (binders.size() > 16 || !(instances * weight <= most)) return false;

  const auto is_fixed = [&](game::LocalId local) {
    const auto bound = scope_.find(local);
    return bound == scope_.end() || bound->second->code == Code::constant;
  };
  const auto folds = [&](const game::Expr* part) {
    return std::all_of(part->free_locals.begin(), part->free_locals.end(), is_fixed) &&
           !invites_matching(*part, binders);
  };
  if (!is_handful && !std::all_of(parts.begin(), parts.end(), folds)) return false;
  unrolling_left_ -= instances * static_cast<double>(parts.size() + 4);
  return true;
}

void Compiler::unroll(Binders binders, const Builder& body, Nodes& instances) {
  if (binders.empty()) return instances.push_back(body());
  const game::Binder& binder = binders.front();
  if (scope_.contains(binder.locals[0])) {
    const Node* test = member({scope_[binder.locals[0]]}, binder.set);
    if (test->is(0)) return;
    return unroll(
        binders.subspan(1),
        [&] {
          return pool_.all({test, body()});
        },
        instances);
  }
  for (std::uint64_t row = 0; row < binder.set.constant.size(); ++row) {
    for (std::size_t c = 0; c < binder.locals.size(); ++c) {
      scope_[binder.locals[c]] = pool_.constant(binder.set.constant.at(row, c));
    }
    unroll(binders.subspan(1), body, instances);
  }
  unbind(binders.first(1));
}

const Node* Compiler::exists(Binders binders, const Builder& body, Span span) {
  Registers registers;
  Nodes goals = bind(binders, registers);
  const std::uint64_t calls_before = recursive_calls_;
  goals.push_back(body());
  unbind(binders);
  if (registers.empty()) return pool_.all(goals);
  const Node* search = pool_.make({.code = Code::exists,
                                   .args = {pool_.all(goals)},
                                   .binds = std::move(registers),
                                   .span = span});
  // What reads a fixed point that is still growing may change within one state.
  return recursive_calls_ == calls_before ? pool_.cached(search) : search;
}

const Node* Compiler::quantifier(const game::Expr& expr, bool positive) {
  const game::Expr& inner = *expr.args[0];
  const bool is_existential = (expr.op == Op::exists) == positive;
  if (is_worth_unrolling(expr.binders, {&inner})) {
    Nodes instances;
    unroll(
        expr.binders, [&] { return formula(inner, positive); }, instances);
    return pool_.junction(is_existential ? Code::any : Code::all, instances);
  }
  const Node* witness = exists(
      expr.binders, [&] { return formula(inner, expr.op == Op::exists); }, expr.span);
  return is_existential ? witness : pool_.negation(witness);
}

const Node* Compiler::sum(const game::Expr& expr) {
  const game::Expr& inner = *expr.args[0];
  if (is_worth_unrolling(expr.binders, {&inner})) {
    Nodes summands;
    unroll(
        expr.binders, [&] { return term(inner); }, summands);
    return pool_.cached(pool_.make(Code::add, std::move(summands), expr.span));
  }
  Registers registers;
  Nodes goals = bind(expr.binders, registers);
  const Node* summand = term(inner);
  unbind(expr.binders);
  if (expr.op == Op::count) {
    goals.push_back(std::exchange(summand, pool_.constant(1)));
  } else if (summand->code == Code::choose && summand->args[2]->is(0)) {
    goals.push_back(summand->args[0]);
    summand = summand->args[1];
  }
  return pool_.cached(pool_.make({.code = Code::sum,
                                  .args = {pool_.all(goals), summand},
                                  .binds = std::move(registers),
                                  .span = expr.span}));
}

const Node* Compiler::is_about(const game::Clause& rule, Value mover) {
  Exprs choices = game::conjuncts_of(rule.conditions);
  std::erase_if(choices, [&](const game::Expr* part) {
    return part->reads.any() || part->free_locals.empty() ||
           !std::ranges::includes(rule.args[0]->free_locals, part->free_locals);
  });
  return clause(rule, {pool_.constant(mover)}, choices);
}

// Whether some instance of the clause has a head that starts with these arguments, and satisfies
// the conditions.
const Node* Compiler::clause(const game::Clause& clause, const Nodes& args,
                             const Exprs& conditions) {
  scope_.clear();
  Exprs parts;
  std::vector<std::size_t> equated;
  for (std::size_t i = 0; i < args.size(); ++i) {
    const game::Expr& written = *clause.args[i];
    const auto is_its_binder = [&](const game::Binder& binder) {
      return binder.locals.size() == 1 && binder.locals[0] == written.id;
    };
    const bool is_plain = written.op == Op::local &&
                          std::any_of(clause.binders.begin(), clause.binders.end(), is_its_binder);
    if (is_plain && scope_.emplace(written.id, args[i]).second) continue;
    equated.push_back(i);
    parts.push_back(&written);
  }
  parts.insert(parts.end(), conditions.begin(), conditions.end());

  const Builder body = [&] {
    Nodes goals;
    for (const std::size_t i : equated) {
      goals.push_back(pool_.make(Code::equal, {args[i], term(*clause.args[i])}));
      if (goals.back()->is(0)) return goals.back();
    }
    for (const game::Expr* condition : conditions) goals.push_back(formula(*condition));
    return pool_.all(goals);
  };
  const auto is_fixed = [](const Node* arg) { return arg->code == Code::constant; };
  if (!std::all_of(args.begin(), args.end(), is_fixed) ||
      !is_worth_unrolling(clause.binders, parts)) {
    return exists(clause.binders, body, clause.span);
  }
  Nodes instances;
  unroll(clause.binders, body, instances);
  return pool_.any(instances);
}

const Node* Compiler::body(std::uint32_t id, const Nodes& args) {
  const Relation& relation = relations_[id];
  Scope outer = std::exchange(scope_, {});
  Nodes tests;
  const auto outer_relation = std::exchange(open_relation_, id);
  if (relation.agents != nullptr) tests.push_back(member({args[0]}, *relation.agents));
  if (relation.family != nullptr) {
    auto arg = args.begin() + (relation.agents != nullptr ? 1 : 0);
    for (const game::LocalId parameter : relation.family->parameters) scope_[parameter] = *arg++;
    Registers none;
    for (const Node* test : bind(relation.family->binders, none)) tests.push_back(test);
  }
  const Node* fits = pool_.all(tests);
  const Node* result = nullptr;
  if (relation.body == nullptr) {
    Nodes clauses;
    for (const game::Clause* each : relation.clauses) {
      Exprs conditions(each->conditions.size());
      std::ranges::transform(each->conditions, conditions.begin(),
                             [](const game::ExprPtr& part) { return part.get(); });
      clauses.push_back(clause(*each, args, conditions));
    }
    result = pool_.all({fits, pool_.any(clauses)});
  } else if (relation.body->type == game::Type::formula) {
    result = fits->is(0) ? fits : pool_.all({fits, formula(*relation.body)});
  } else {
    const Node* outside = pool_.constant(undefined);
    result =
        fits->is(0) ? outside : pool_.make(Code::choose, {fits, term(*relation.body), outside});
  }
  scope_ = std::move(outer);
  open_relation_ = outer_relation;
  return result;
}

const Node* Compiler::call(std::uint32_t id, Nodes args, Span span) {
  const Relation& relation = relations_[id];
  const bool is_listed = relation.agents != nullptr && relation.family != nullptr;
  recursive_calls_ += id == open_relation_ ? 1 : 0;
  const auto is_fixed = [](const Node* arg) { return arg->code == Code::constant; };
  if (!is_listed && !relation.is_recursive && std::all_of(args.begin(), args.end(), is_fixed)) {
    const auto key = std::pair(id, args);
    if (const auto known = ground_calls_.find(key); known != ground_calls_.end()) {
      return known->second;
    }
    if (unrolling_left_ > 0) {
      if (!args.empty()) unrolling_left_ -= relation.body ? shapes_.weight(*relation.body) : 1;
      unrolling_left_ -= static_cast<double>(relation.clauses.size());
      return ground_calls_[key] = pool_.cached(body(id, args));
    }
  }
  const bool is_term = relation.body != nullptr && relation.body->type != game::Type::formula;
  return pool_.make({.code = Code::call,
                     .lifetime = relation.lifetime,
                     .id = id,
                     .value = is_term ? undefined : 0,
                     .args = std::move(args),
                     .span = span});
}

}  // namespace gdlz::explore
