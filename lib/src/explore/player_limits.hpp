#pragma once

#include "explore/check.hpp"

namespace gdlz::explore {

// Adds a warning to the result for each limit of real players that the game passes.
void warn_of_player_limits(CheckResult& result, std::size_t agents);

}  // namespace gdlz::explore
