#include "game/check/build.hpp"

#include <algorithm>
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
      .move = expr.op == Op::does,
      .future = expr.op == Op::next || expr.primed};
}

void depend_on(Expr& expr, const Expr& part) {
  expr.reads.state = expr.reads.state || part.reads.state;
  expr.reads.move = expr.reads.move || part.reads.move;
  expr.reads.future = expr.reads.future || part.reads.future;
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

std::vector<LocalId> locals_of(const SetExpr& set) {
  std::vector<LocalId> locals;
  for (const ExprPtr& item : set.items) {
    locals.insert(locals.end(), item->free_locals.begin(), item->free_locals.end());
  }
  return locals;
}

}  // namespace gdlz::game::check
