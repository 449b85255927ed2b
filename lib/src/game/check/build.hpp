#pragma once

#include <vector>

#include "game/game.hpp"

namespace gdlz::game::check {

// Works out `reads`, `depth` and `free_locals` from the rest.
ExprPtr finish(const Game& game, Expr expr);

ExprPtr make_literal(Value value, Span span);
ExprPtr make_truth(bool value, Span span);

// The bound names that a set reads, unsorted.
std::vector<LocalId> locals_of(const SetExpr& set);

}  // namespace gdlz::game::check
