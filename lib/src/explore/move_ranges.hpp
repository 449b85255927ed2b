#pragma once

#include <span>
#include <string>
#include <vector>

#include "explore/move.hpp"

namespace gdlz::explore {

// Moves that follow each other in a sorted list.
struct MoveRange {
  std::string text;  // `pass`, `bid(0..10000)`, `bid(0..100 by 5)` or `mark(1..3, 1..3)`
  std::size_t count = 1;
};

std::vector<MoveRange> move_ranges(const game::Game& game, std::span<const Move> moves);

}  // namespace gdlz::explore
