#pragma once

#include <optional>
#include <vector>

#include "explore/fault.hpp"
#include "explore/machine/machine.hpp"

namespace gdlz::explore {

// An effect or a score, ready to run: the values of `args` and `value` at each solution of `query`.
struct Outcome {
  const game::Clause* clause = nullptr;
  Query* query = nullptr;
  Nodes args;
  const Node* value = nullptr;
};

// With `where_true`, the clause's value is a formula, and only the instances where it holds are
// found.
Outcome compile_outcome(Machine& machine, const game::Clause& clause, bool where_true = false);

// The fault of a clause that fires with an undefined term, at the machine's current solution.
Fault undefined_fault(const game::Game& game, Machine& machine, const Outcome& outcome);

// The update function: applies the effects of a joint move.
class Effects {
 public:
  Effects(const game::Game& game, Machine& machine);

  // The machine's first stage has the state and the joint move.
  std::optional<Fault> apply(const State& state, Changes& changes);

 private:
  struct Effect : Outcome {
    const game::Fluent* fluent = nullptr;
    const Table* instances = nullptr;
    // For `p' <-> φ`: the rows that are cleared unless `query` finds them.
    std::vector<std::uint32_t> cleared;
  };
  struct Write {
    std::uint64_t update = 0;
    const Effect* effect = nullptr;
    Value value = 0;
  };

  Effect compile(const game::Clause& clause);
  std::vector<std::uint32_t> fixed_targets(const Effect& effect);
  bool fire(const Effect& effect, const State& state, Changes& changes);
  bool store(const Effect& effect, std::size_t row, Value value, const State& state,
             Changes& changes);
  Fault range_fault(const Effect& effect, std::size_t row, Value value) const;
  Fault conflict_fault(const Effect& effect, std::size_t row, Value first, Value second) const;

  const game::Game& game_;
  Machine& machine_;
  std::vector<Effect> effects_;
  std::vector<Write> writes_;  // the last to each slot
  std::uint64_t update_ = 0;
  std::optional<Fault> fault_;
};

}  // namespace gdlz::explore
