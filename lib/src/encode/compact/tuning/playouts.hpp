#pragma once

#include "encode/compact/tuning/prover.hpp"

namespace gdlz::encode::compact {

struct Playouts {
  std::vector<Value> movers;
  std::vector<Position> moves;  // each with the move that was made
  std::vector<Position> ends;
  std::int64_t steps = 0;                          // of the prover
  std::map<RelationId, std::size_t> most_answers;  // of each `legal`, to one mover
  std::size_t widest_choice = 0;

  std::int64_t steps_of_a_move() const { return 1 + steps / (1 + std::ssize(moves)); }
};

// Some random play, the same on every machine. It stops at a state in which an agent has no move.
Playouts play_at_random(const Program& program);

}  // namespace gdlz::encode::compact
