#pragma once

#include "encode/compact/tuning/prover.hpp"

namespace gdlz::encode::compact {

struct Playouts {
  std::vector<Position> moves;  // each with the move that was made
  std::vector<Position> ends;
  std::int64_t steps = 0;  // of the prover
};

// Some random play, the same on every machine. It stops at a state in which an agent has no move.
Playouts play_at_random(const Program& program, std::span<const Value> agents);

}  // namespace gdlz::encode::compact
