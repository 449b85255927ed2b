#pragma once

#include "encode/compact/tuning/rewrites.hpp"
#include "encode/compact/tuning/workload.hpp"

namespace gdlz::encode::compact {

// One pass over the rules, which keeps each change that makes the sampled play cheaper.
class Tuner {
 public:
  // With an `ordering`, it only moves literals, and counts on ordering each helper for its callers
  // afterwards. That may end worse than it began, where they differ.
  Tuner(Program& program, std::span<const Value> agents, const Playouts& playouts,
        std::int64_t steps, const Ordering& ordering = {});

  // None if there is too little play to go by.
  std::optional<double> cost_of_a_move() const;
  void run();

 private:
  // Rules that stand for one, and what they add to the cost of all others.
  struct Version {
    Rules rules;
    Prover::Trace trace;
    Prover::Cost cost = 0;
  };

  void tune_relation(RelationId id);
  bool order_for_callers(Relation& relation);
  void improve(const Rule& rule, Rules& tuned);
  std::optional<Version> if_cheaper(Rules rules, Prover::Cost cost, Prover::Cost parts);
  void reorder(Version& best);
  bool rewrite(Version& best);
  bool keeps_network_small(const Rule& rule, const Rules& replacement) const;

  Program& program_;
  Ordering ordering_;
  Prover prover_;
  Workload workload_;
  Prover::Cost saved_ = 0;
  std::vector<Prover::Query*> queries_;  // on the relation in hand
};

}  // namespace gdlz::encode::compact
