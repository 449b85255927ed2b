#include "game/check/build.hpp"

#include <algorithm>
#include <set>
#include <utility>

namespace gdlz::game::check {
namespace {

// A binder takes far less of the stack than a level of a formula does.
constexpr std::size_t binders_per_level = 16;

Reads own_reads(const Expr& expr) {
  const auto of_the_state = {Op::variable, Op::proposition, Op::initial, Op::terminal,
                             Op::wins,     Op::legal,       Op::score,   Op::values_are};
  return {
      .state = std::find(of_the_state.begin(), of_the_state.end(), expr.op) != of_the_state.end(),
      .move = expr.op == Op::does || expr.op == Op::sees,
      .future = expr.op == Op::next || expr.primed,
      .percepts = expr.op == Op::sees};
}

void depend_on(Expr& expr, const Expr& part) {
  expr.reads.state = expr.reads.state || part.reads.state;
  expr.reads.move = expr.reads.move || part.reads.move;
  expr.reads.future = expr.reads.future || part.reads.future;
  expr.reads.percepts = expr.reads.percepts || part.reads.percepts;
  expr.depth = std::max(expr.depth, part.depth + 1);
}

}  // namespace

ExprPtr finish(const Game& game, Expr expr) {
  std::vector<LocalId>& free = expr.free_locals;
  const auto contain = [&](const std::vector<ExprPtr>& parts) {
    for (const ExprPtr& part : parts) {
      depend_on(expr, *part);
      free.insert(free.end(), part->free_locals.begin(), part->free_locals.end());
    }
  };
  expr.reads = own_reads(expr);
  if (expr.op == Op::local) free.push_back(expr.id);
  if (expr.op == Op::call) {
    const Definition& definition = game.definitions[expr.id];
    depend_on(expr, *definition.body);
    for (const Binder& binder : definition.binders) {
      for (const ExprPtr& item : binder.set.items) depend_on(expr, *item);
    }
  }
  contain(expr.args);
  if (expr.set) contain(expr.set->items);
  std::vector<LocalId> bound;
  for (const Binder& binder : expr.binders) {
    contain(binder.set.items);
    bound.insert(bound.end(), binder.locals.begin(), binder.locals.end());
  }
  expr.depth += expr.binders.size() / binders_per_level;
  std::sort(bound.begin(), bound.end());
  std::sort(free.begin(), free.end());
  free.erase(std::unique(free.begin(), free.end()), free.end());
  std::erase_if(free,
                [&](LocalId id) { return std::binary_search(bound.begin(), bound.end(), id); });
  return std::make_shared<const Expr>(std::move(expr));
}

ExprPtr make_literal(Value value, Span span) {
  const Type type = is_symbol(value) ? Type::symbol : Type::integer;
  return std::make_shared<const Expr>(
      Expr{.op = Op::literal, .type = type, .value = value, .span = span});
}

ExprPtr make_truth(bool value, Span span) {
  return std::make_shared<const Expr>(Expr{.op = Op::truth, .value = value ? 1 : 0, .span = span});
}

ExprPtr make_local(const Game& game, LocalId local, Span span) {
  return finish(game,
                {.op = Op::local, .type = game.locals[local].type, .id = local, .span = span});
}

ExprPtr make_undefined(const Game& game, Span span) {
  return finish(game, {.op = Op::divide,
                       .type = Type::integer,
                       .span = span,
                       .args = {make_literal(1, span), make_literal(0, span)}});
}

bool is_made_undefined(const Expr& quotient) {
  return quotient.args[1]->span.begin == quotient.span.begin;
}

ExprPtr make_junction(const Game& game, Op op, std::vector<ExprPtr> parts, Span span) {
  if (parts.empty()) return make_truth(op == Op::conjunction, span);
  if (parts.size() == 1) return parts[0];
  return finish(game, {.op = op, .span = span, .args = std::move(parts)});
}

ExprPtr make_choice(const Game& game, const ExprPtr& condition, const ExprPtr& first,
                    const ExprPtr& second, Span span) {
  const bool is_integer = first->type == Type::integer && second->type == Type::integer;
  return finish(game, {.op = Op::if_then_else,
                       .type = is_integer ? Type::integer : Type::symbol,
                       .span = span,
                       .args = {condition, first, second}});
}

ExprPtr make_member(const Game& game, std::span<const LocalId> tuple, SetExpr set, Span span) {
  Expr test{.op = Op::member, .span = span, .set = std::make_shared<SetExpr>(std::move(set))};
  for (const LocalId local : tuple) test.args.push_back(make_local(game, local, span));
  return finish(game, std::move(test));
}

SetExpr constant_set(const Set& members, Span span) {
  return {.width = members.width(), .constant = members, .span = span};
}

std::vector<LocalId> locals_of(std::span<const Binder> binders) {
  std::vector<LocalId> locals;
  for (const Binder& binder : binders) {
    locals.insert(locals.end(), binder.locals.begin(), binder.locals.end());
  }
  return locals;
}

std::vector<LocalId> locals_of(const SetExpr& set) {
  std::vector<LocalId> locals;
  for (const ExprPtr& item : set.items) {
    locals.insert(locals.end(), item->free_locals.begin(), item->free_locals.end());
  }
  return locals;
}

std::vector<const Binder*> binders_for(std::span<const Binder> binders,
                                       const std::vector<LocalId>& locals) {
  std::set<LocalId> wanted(locals.begin(), locals.end());
  std::vector<const Binder*> needed;
  for (auto binder = binders.rbegin(); binder != binders.rend() && !wanted.empty(); ++binder) {
    std::size_t provided = 0;
    for (const LocalId local : binder->locals) provided += wanted.erase(local);
    if (provided == 0) continue;
    needed.push_back(&*binder);
    for (const LocalId local : locals_of(binder->set)) wanted.insert(local);
  }
  std::reverse(needed.begin(), needed.end());
  return needed;
}

}  // namespace gdlz::game::check
