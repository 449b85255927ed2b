#pragma once

#include <boost/container/small_vector.hpp>
#include <map>
#include <set>

#include "encode/compact/tuning/playouts.hpp"

namespace gdlz::encode::compact {

struct NetworkCost {
  double components = 0;  // as ggp-base counts them
  double events = 0;      // for each move: a change that Sancho passes to one input of one gate

  NetworkCost& operator+=(const NetworkCost& other) {
    return *this = {components + other.components, events + other.events};
  }
};

// Estimates the propositional network of a program without grounding it. A rule has a gate for each
// ground instance. The inputs of a gate are taken to be independent, and the sentences of one
// relation to be alike: as often true, and as often changed, as they are in the playouts.
class Network {
 public:
  explicit Network(const Program& program, const Playouts& playouts = {});

  NetworkCost total();
  NetworkCost cost_of(const Rule& rule);
  // With the helpers that nothing else reads, or that are newer than this model.
  NetworkCost cost_with_helpers(std::span<const Rule> rules);
  // The assignments that a builder may go through for the rule, tests or no tests.
  double assignments(const Rule& rule);
  // How many of the relation's sentences can hold.
  double sentences(RelationId id) { return signal(id).sentences; }

 private:
  using Variables = boost::container::small_vector<Variable, 12>;

  // The sentences of a relation, or of one literal.
  struct Signal {  // NOLINT(bugprone-exception-escape): moving a small_vector may allocate
    double sentences = 0;
    double share = 1;    // of all combinations of its arguments
    double density = 1;  // the chance that one of them is true
    double rate = 0;     // the chance that it changes in a move
    bool dynamic = false;
    bool test = false;
    Variables variables;
  };
  using Signals = std::vector<Signal>;
  class Circuit;

  void observe(const Playouts& playouts);
  const Signal& signal(RelationId id);
  Circuit circuit_of(const Rule& rule);

  const Program& program_;
  std::vector<std::size_t> uses_;
  std::map<RelationId, Signal> signals_;
  std::map<RelationId, NetworkCost> helper_costs_;
  std::map<RelationId, double> true_rows_;     // of a fluent or a move, in an average position
  std::map<RelationId, double> changed_rows_;  // the same
  std::set<RelationId> only_for_goals_;        // Sancho evaluates these at the end of a play
  double ends_in_a_move_ = 0;
};

}  // namespace gdlz::encode::compact
