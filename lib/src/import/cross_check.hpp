#pragma once

#include "game/game.hpp"
#include "source/diagnostic.hpp"
#include "source/limits.hpp"

namespace gdlz::import {

// Runs an imported game beside its rulesheet, for a short while. A difference is a bug of import's,
// and throws InternalError. Adds a warning if a limit keeps the two from running.
void cross_check(const game::Game& game, const SourcePtr& rulesheet, const Limits& limits,
                 Diagnostics& warnings);

}  // namespace gdlz::import
