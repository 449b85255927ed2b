#pragma once

#include <span>
#include <vector>

#include "game/game.hpp"

namespace gdlz::game::check {

// Works out `reads`, `depth` and `free_locals` from the rest.
ExprPtr finish(const Game& game, Expr expr);

ExprPtr make_literal(Value value, Span span);
ExprPtr make_truth(bool value, Span span);
ExprPtr make_local(const Game& game, LocalId local, Span span);
ExprPtr make_undefined(const Game& game, Span span);  // 1 / 0
bool is_made_undefined(const Expr& quotient);
// A conjunction or a disjunction of any number of parts.
ExprPtr make_junction(const Game& game, Op op, std::vector<ExprPtr> parts, Span span);
ExprPtr make_choice(const Game& game, const ExprPtr& condition, const ExprPtr& first,
                    const ExprPtr& second, Span span);
ExprPtr make_member(const Game& game, std::span<const LocalId> tuple, SetExpr set, Span span);
SetExpr constant_set(const Set& members, Span span);

// The names that binders bind, in order.
std::vector<LocalId> locals_of(std::span<const Binder> binders);
// The bound names that a set reads, unsorted.
std::vector<LocalId> locals_of(const SetExpr& set);
// In order, the binders that bind `locals`, and those whose names their sets need.
std::vector<const Binder*> binders_for(std::span<const Binder> binders,
                                       const std::vector<LocalId>& locals);

}  // namespace gdlz::game::check
