#pragma once

#include <string>

#include "explore/check.hpp"
#include "explore/play.hpp"

// What the command `check` prints.
namespace gdlz::explore {

// Each fault with its whole play, then the verdict and the figures. The warnings are left out.
std::string to_text(const game::Game& game, const CheckResult& result);
std::string to_json(const game::Game& game, const CheckResult& result);

}  // namespace gdlz::explore
