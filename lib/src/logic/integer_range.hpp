#pragma once

#include "game/game.hpp"
#include "game/interval.hpp"

namespace gdlz::logic {

using game::Interval;

// The paper's I = z_min..z_max: the smallest interval that holds `bounds`, every variable and every
// integer parameter of an action. Throws an Error when a variable is unbounded.
Interval interval_of(const game::Game& game);

}  // namespace gdlz::logic
