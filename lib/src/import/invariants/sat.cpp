#include "import/invariants/sat.hpp"

#include <algorithm>

namespace gdlz::import {

Sat::Sat() {
  solver_.configure("plain");   // preprocessing costs more than these short searches
  solver_.set("stabilize", 0);  // and so do the heap of that mode, and shrinking clauses
  solver_.set("shrink", 0);
  solver_.set("quiet", 1);
  solver_.set("phase", 0);    // most fluents and moves are false
  solver_.set("reverse", 1);  // decide the inputs before the gates that follow from them
  solver_.connect_learner(this);
  require({sat_true});
}

SatLiteral Sat::all(std::vector<SatLiteral> inputs) {
  std::erase(inputs, sat_true);
  std::ranges::sort(inputs);
  inputs.erase(std::unique(inputs.begin(), inputs.end()), inputs.end());
  if (inputs.empty()) return sat_true;
  if (std::ranges::binary_search(inputs, sat_false)) return sat_false;
  if (inputs.size() == 1) return inputs[0];
  const auto [known, is_new] = gates_.try_emplace(inputs);
  if (!is_new) return known->second;
  const SatLiteral gate = known->second = fresh();
  for (SatLiteral& input : inputs) {
    require({-gate, input});
    input = -input;
  }
  inputs.push_back(gate);
  require(inputs);
  return gate;
}

SatLiteral Sat::any(std::vector<SatLiteral> inputs) {
  for (SatLiteral& input : inputs) input = -input;
  return -all(std::move(inputs));
}

SatLiteral Sat::exactly_one(std::span<const SatLiteral> inputs) {
  SatLiteral seen = sat_false;
  std::vector<SatLiteral> repeats;
  for (const SatLiteral input : inputs) {
    repeats.push_back(all({seen, input}));
    seen = any({seen, input});
  }
  return all({seen, -any(std::move(repeats))});
}

void Sat::require(const std::vector<SatLiteral>& clause) {
  for (const SatLiteral literal : clause) solver_.add(literal);
  solver_.add(0);
}

Sat::Answer Sat::solve(std::span<const SatLiteral> assumptions, std::span<const SatLiteral> clause,
                       std::int64_t max_conflicts) {
  if (conflicts_ >= max_conflicts) return Answer::unknown;
  solver_.limit("conflicts", static_cast<int>(max_conflicts - conflicts_));
  ++conflicts_;
  for (const SatLiteral literal : assumptions) solver_.assume(literal);
  for (const SatLiteral literal : clause) solver_.constrain(literal);
  solver_.constrain(0);
  return static_cast<Answer>(solver_.solve());
}

}  // namespace gdlz::import
