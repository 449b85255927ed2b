#pragma once

#include <vector>

#include "game/check/context.hpp"

namespace gdlz::game::check {

// Sorts the parts of Game::rules into the game's clauses and implied assertions. Returns the facts
// of the initial state, as effects whose conditions and terms are constant.
std::vector<Clause> classify_rules(Context& context);

}  // namespace gdlz::game::check
