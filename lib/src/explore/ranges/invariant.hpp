#pragma once

#include "explore/ranges/intervals.hpp"
#include "game/game.hpp"

namespace gdlz::explore {

// A box that holds every reachable state, found from the rules and not by playing.
Box find_invariant(const game::Game& game);

// Whether the variable has no range of its own, and the box leaves an instance without one too.
bool lacks_range(const game::Fluent& fluent, const Box& box);

}  // namespace gdlz::explore
