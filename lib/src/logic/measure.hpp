#pragma once

#include <span>

#include "logic/count.hpp"
#include "logic/integer_range.hpp"

namespace gdlz::logic {

// What Tr^φ_f does to the rules. Atoms come from closed forms. Subformulas are counted by building,
// within the budget, and are then left to the bounds that the closed forms give.
Growths measure(const game::Game& game, std::span<const game::Rule> rules, Interval interval,
                const Budget& budget);

}  // namespace gdlz::logic
