#pragma once

#include <vector>

#include "game/check/context.hpp"

namespace gdlz::game::check {

// Fills in Game::initial from the facts that classify_rules returns.
void set_initial_state(Context& context, const std::vector<Clause>& facts);

}  // namespace gdlz::game::check
