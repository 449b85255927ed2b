#pragma once

#include <limits>
#include <optional>
#include <span>
#include <vector>

#include "explore/machine/machine.hpp"
#include "explore/model.hpp"

namespace gdlz::explore {

// The game's assertions, but for those of a `<->` that hold by the form of the rules.
std::vector<const game::Assertion*> assertions_to_test(Model& model);

inline bool looks_ahead(const game::Assertion& assertion) {
  return assertion.formula->reads.move || assertion.formula->reads.future;
}

// Tests a game's assertions in a state that `depth` moves lead to. Each fault has the moves that
// follow that state as its play. An assertion is named again only with a shorter play in all.
class Assertions {
 public:
  explicit Assertions(Model& model);

  // Those that read only the state.
  std::vector<Fault> test(const State& state, std::size_t depth);
  // Those that read the move or the future: along the given moves, or else along every way in which
  // the play can go on, as far as they look.
  std::vector<Fault> test_ahead(const State& state, std::size_t depth,
                                std::optional<std::span<const JointMove>> moves = {});
  bool any_looks_ahead() const { return !ahead_.empty(); }

 private:
  struct Test {
    const game::Assertion* assertion = nullptr;
    const Node* formula = nullptr;
    std::size_t shortest = std::numeric_limits<std::size_t>::max();  // play that breaks it
  };

  const Node& compiled(Test& test);
  void test_onward(Test& test, const State& state);
  void test_after(Test& test, const State& state, const JointMove& joint);
  void report(Test& test);

  Model& model_;
  Machine& machine_;
  std::vector<Test> present_;
  std::vector<Test> ahead_;
  std::optional<std::span<const JointMove>> given_;
  std::size_t depth_ = 0;
  std::vector<const JointMove*> onward_;
  std::vector<Fault> faults_;
};

}  // namespace gdlz::explore
