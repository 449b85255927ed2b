#pragma once

#include <cstdint>
#include <vector>

#include "game/game.hpp"

namespace gdlz::encode {

// What the constants tell of the calls between the instances of a recursive definition.
struct RecursionShape {
  // No chain of calls has more instances than this, so that many rounds reach the fixed point.
  std::uint64_t rounds = 0;
  bool is_cyclic = false;  // an instance may call itself, perhaps through others
  // The chains of calls far outnumber the instances, and a Prolog without tabling follows each.
  bool is_exponential = false;
  std::vector<bool> is_passed_on;  // for each parameter, whether every call leaves it as it is
};

// Where there are too many calls to list, it is a bound from a few of the parameters.
RecursionShape recursion_shape(const game::Game& game, std::uint32_t definition,
                               const Limits& limits);

}  // namespace gdlz::encode
