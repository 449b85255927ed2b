#pragma once

#include "encode/compact/lower/moves.hpp"

// Sums in which few instances can count. Each of these gives a summand for the same sum over fewer
// instances, and puts that one's variables in `variables`. It gives null for any other sum.
namespace gdlz::encode::compact {

// Only the instance that a move names counts, as in `if does(r, bid(n)) then n else 0`.
Node sum_by_move(ProgramBuilder& builder, Moves& moves, Node summand, Nodes& variables);

// The instances that the static guards let through, numbered from 1.
struct Ranking {
  Node rank = nullptr;
  Node condition =
      nullptr;            // that the variables are the instance of that rank, and all guards hold
  bool has_keys = false;  // whether the instances depend on the names around the sum
};
std::optional<Ranking> rank_instances(ProgramBuilder& builder, Nodes guards,
                                      const Nodes& variables);

// Only a few instances count for each value of the names around the sum, as a cell's neighbours do.
Node sum_by_rank(ProgramBuilder& builder, Node summand, Nodes& variables);

}  // namespace gdlz::encode::compact
