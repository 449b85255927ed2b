#pragma once

#include <cstdint>

#include "game/game.hpp"

namespace gdlz::logic {

// The integers low..high.
struct Interval {
  game::Value low = 0;
  game::Value high = -1;

  bool empty() const { return low > high; }
  std::uint64_t size() const {
    return empty() ? 0 : static_cast<std::uint64_t>(high) - static_cast<std::uint64_t>(low) + 1;
  }
  game::Value at(std::uint64_t index) const {
    return static_cast<game::Value>(static_cast<std::uint64_t>(low) + index);
  }
  void include(game::Value value);
  void include(const Interval& other);
};

// The paper's I = z_min..z_max: the smallest interval that holds `bounds`, every variable and every
// integer parameter of an action. Throws an Error when a variable is unbounded.
Interval interval_of(const game::Game& game);

}  // namespace gdlz::logic
