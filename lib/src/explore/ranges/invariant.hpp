#pragma once

#include "explore/ranges/intervals.hpp"
#include "game/game.hpp"

namespace gdlz::explore {

// A box that holds every reachable state, found from the rules and not by playing.
Box find_invariant(const game::Game& game);

}  // namespace gdlz::explore
