#pragma once

#include "game/check/context.hpp"

namespace gdlz::game::check {

// Warns of rules that can be seen never to fire without playing the game.
void warn_of_dead_rules(Context& context);

}  // namespace gdlz::game::check
