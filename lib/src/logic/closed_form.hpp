#pragma once

#include <optional>
#include <span>
#include <vector>

#include "logic/interval.hpp"
#include "logic/tally.hpp"

namespace gdlz::logic {

// None for a rule on which the work ran out.
using Tallies = std::vector<std::optional<Tally>>;

// The closed forms of each rule, from a sketch of it: nothing is written out. With no interval the
// translation is that along a play. `steps` is on top of what grows with the game's text.
Tallies closed_forms(const game::Game& game, std::span<const game::Rule> rules,
                     std::optional<Interval> interval, std::uint64_t steps);

}  // namespace gdlz::logic
