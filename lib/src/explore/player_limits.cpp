#include "explore/player_limits.hpp"

#include <fmt/format.h>

namespace gdlz::explore {

void warn_of_player_limits(CheckResult& result, std::size_t agents) {
  const auto warn = [&](std::string message, std::string hint) {
    result.warnings.push_back(
        {.severity = Severity::warning, .message = std::move(message), .hint = std::move(hint)});
  };
  if (result.longest_play > 500) {
    warn(fmt::format("a play can last {} moves", result.longest_play),
         "Sancho and ggplib expect at most 500");
  }
  if (result.widest_choice > 300) {
    warn(fmt::format("an agent can have {} moves to choose from", result.widest_choice),
         "Sancho expects at most 300");
  }
  if (agents > 8) {
    warn(fmt::format("the game has {} agents", agents), "ggplib expects at most 8 roles");
  }
}

}  // namespace gdlz::explore
