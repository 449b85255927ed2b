#pragma once

#include "encode/compact/lower/lowering.hpp"

namespace gdlz::encode::compact {

// What a game without `score` rules says of its end.
struct EndConditions {
  Node ends = nullptr;  // whether it has ended
  Node agent = nullptr;
  Node wins = nullptr;  // whether that agent does
  std::uint32_t origin = 0;
};

// The clauses of `goal`: 100 for a winner, and 0 for the others, or 50 each if no one of several
// wins.
std::vector<Clause> goals_of_winners(Lowering& lowering, RelationId goal, const EndConditions& end);

}  // namespace gdlz::encode::compact
