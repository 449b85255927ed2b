#include "game/check/substitute.hpp"

#include <algorithm>
#include <utility>

#include "game/check/build.hpp"

namespace gdlz::game::check {

LocalId new_local(Context& context, std::string name, Span span, Type type) {
  context.game.locals.push_back({std::move(name), span, type});
  return context.game.locals.size() - 1;
}

bool Substitution::changes(const std::vector<LocalId>& locals) const {
  return renames_all_ ||
         std::ranges::any_of(locals, [&](LocalId local) { return terms_.contains(local); });
}

ExprPtr Substitution::copy(const ExprPtr& expr) {
  if (!changes(expr->free_locals)) return expr;
  if (expr->op == Op::local) return terms_.contains(expr->id) ? terms_[expr->id] : expr;
  Expr made{.op = expr->op,
            .type = expr->type,
            .primed = expr->primed,
            .id = expr->id,
            .value = expr->value,
            .span = expr->span};
  for (const Binder& binder : expr->binders) {
    // A name has one set, from which its bounds are taken.
    made.binders.push_back(changes(locals_of(binder.set)) ? rename(binder) : binder);
  }
  for (const ExprPtr& arg : expr->args) made.args.push_back(copy(arg));
  if (expr->set) {
    made.set = changes(locals_of(*expr->set)) ? std::make_shared<const SetExpr>(copy(*expr->set))
                                              : expr->set;
  }
  for (const LocalId local : locals_of(expr->binders)) terms_.erase(local);
  return finish(context_.game, std::move(made));
}

SetExpr Substitution::copy(const SetExpr& set) {
  SetExpr made = set;
  for (ExprPtr& item : made.items) item = copy(item);
  if (made.kind == SetExpr::Kind::constant || !locals_of(made).empty()) return made;
  return {.width = made.width, .constant = context_.constants.set(made), .span = made.span};
}

Binder Substitution::rename(const Binder& binder) {
  Binder made{.set = copy(binder.set)};
  for (const LocalId old : binder.locals) {
    const Local local = context_.game.locals[old];
    made.locals.push_back(new_local(context_, local.name, local.span, local.type));
    replace(old, make_local(context_.game, made.locals.back(), local.span));
  }
  context_.bounds.bind(made);
  return made;
}

}  // namespace gdlz::game::check
