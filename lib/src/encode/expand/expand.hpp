#pragma once

#include <cstdint>

#include "encode/draft.hpp"
#include "game/game.hpp"
#include "source/limits.hpp"

namespace gdlz::encode {

// Adds the game's ground rules to the draft. Every variable has a range. Throws a limit Error that
// names the rule to blame when there would be more than `max_rules`.
void expand(Draft& draft, const Limits& limits);

struct Forecast {
  double rules = 0;  // an estimate of the rules and facts, before clean-up
  double least = 0;  // what they come to, at least, if the estimate is as far off as it can well be
  Span costliest;    // the rule or declaration that gives most of them
};

// The size of the expansion, without building it. Quick at any size.
Forecast forecast_expansion(const game::Game& game);

}  // namespace gdlz::encode
