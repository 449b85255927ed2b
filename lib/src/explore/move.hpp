#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "game/game.hpp"

namespace gdlz::explore {

using game::State;
using game::Value;

struct Move {
  std::uint32_t action = 0;  // in Game::actions
  std::vector<Value> arguments;

  auto operator<=>(const Move&) const = default;
};

// A move for each agent, in role order.
using JointMove = std::vector<Move>;
using Play = std::vector<JointMove>;

std::string show(const game::Game& game, const Move& move);        // `reduce(1, 5)`
std::string show(const game::Game& game, const JointMove& joint);  // `reduce(1, 5), noop`

}  // namespace gdlz::explore
