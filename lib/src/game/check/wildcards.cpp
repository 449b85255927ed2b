// `_` as an argument, which stands for a name that `exists` binds around the atom.

#include <algorithm>
#include <utility>

#include "game/check/build.hpp"
#include "game/check/expressions.hpp"
#include "game/check/substitute.hpp"

namespace gdlz::game::check {

bool is_wildcard(const Context& context, const syntax::Node& node) {
  return node.kind == syntax::Kind::name && node.text == "_" && node.args.empty() &&
         context.scope.find(node.text) == nullptr;
}

ExprPtr wildcard(Context& context, Span span, const Set& values) {
  const Type type = values.has_symbols() ? Type::symbol : Type::integer;
  const LocalId local = new_local(context, "_", span, type);
  context.wildcards.push_back({{local}, constant_set(values, span)});
  context.bounds.bind(context.wildcards.back());
  return make_local(context.game, local, span);
}

// Values that go with none of the other arguments do no harm, since they make the atom false.
Set values_of_parameter(Context& context, const Family& family, std::size_t position) {
  auto binder = family.binders.begin();
  for (; position >= binder->locals.size(); ++binder) position -= binder->locals.size();
  const SetExpr& set = binder->set;
  if (set.kind == SetExpr::Kind::range) {
    const Bounds& bounds = context.bounds.of_local(binder->locals[0]);
    return Set::range(bounds.low, bounds.high);
  }
  if (set.kind == SetExpr::Kind::constant && set.width == 1) return set.constant;
  std::vector<Value> cells;
  const auto first = set.kind == SetExpr::Kind::constant ? binder : family.binders.begin();
  context.constants.for_each_within_limit({first, binder + 1}, set.span, [&] {
    cells.push_back(context.constants[binder->locals[position]]);
    return true;
  });
  return Set::of(1, std::move(cells));
}

ExprPtr bind_wildcards(Context& context, ExprPtr expr, std::size_t first) {
  std::vector<Binder>& waiting = context.wildcards;
  if (expr->type != Type::formula || waiting.size() == first) return expr;
  Expr bound{.op = Op::exists,
             .span = expr->span,
             .args = {expr},
             .binders = {waiting.begin() + first, waiting.end()}};
  waiting.resize(first);
  return make(context, std::move(bound));
}

void check_no_wildcard(Context& context, std::size_t first) {
  if (context.wildcards.size() == first) return;
  const Span span = context.wildcards[first].set.span;
  context.wildcards.resize(first);
  context.problems.fail(span, "'_' stands only in a condition",
                        "it means 'for some value', and this place needs one value");
}

bool binds_wildcard(const Game& game, const Expr& expr) {
  if (expr.op != Op::exists) return false;
  const Binder& binder = expr.binders[0];
  return game.locals[binder.locals[0]].span.begin == binder.set.span.begin;
}

}  // namespace gdlz::game::check
