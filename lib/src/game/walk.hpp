#pragma once

#include <functional>
#include <span>
#include <vector>

#include "game/game.hpp"

namespace gdlz::game {

// Visits the expression and its operands at any depth. It does not enter sets or definitions.
void for_each_part(const Expr& expr, const std::function<void(const Expr&)>& visit);
// The same for all of the game's rules and definitions.
void for_each_part(const Game& game, const std::function<void(const Expr&)>& visit);

// The conditions, with each conjunction taken apart.
std::vector<const Expr*> conjuncts_of(std::span<const ExprPtr> conditions);

}  // namespace gdlz::game
