#pragma once

#include <deque>

#include "encode/compact/tuning/playouts.hpp"

namespace gdlz::encode::compact {

// The questions that a player asks in a sample of random play, all answered and held.
class Workload {
 public:
  // It costs 0 if the playouts are too few, or the prover's steps ran out.
  Workload(const Program& program, const Playouts& playouts, Prover& prover);

  Prover::Cost cost() const { return cost_; }
  double cost_of_a_move() const { return cost_ == 0 ? 0 : 1.0 * cost_ / weight_of_moves_; }
  // Those that something held still reads.
  std::vector<Prover::Query*> queries_on(RelationId relation);

 private:
  void add_questions(const Position& position, Prover::Cost weight, RelationKind kind);

  std::span<const Value> agents_;
  Prover& prover_;
  std::map<RelationKind, std::vector<RelationId>> asked_;

  std::deque<Prover::Question> questions_;
  Prover::Cost cost_ = 0;
  bool is_complete_ = true;
  Prover::Cost weight_of_moves_ = 0;
};

}  // namespace gdlz::encode::compact
