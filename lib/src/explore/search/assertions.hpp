#pragma once

#include <limits>
#include <vector>

#include "explore/machine/machine.hpp"
#include "explore/model.hpp"

namespace gdlz::explore {

// Tests a game's assertions at a stage. One that reads the move or the future is tested along every
// way in which the play can go on, as far as it looks.
class Assertions {
 public:
  explicit Assertions(Model& model);

  // The faults of a state that `depth` moves lead to. Each has the moves that follow that state as
  // its play. An assertion is named again only with a shorter play in all.
  std::vector<Fault> test(const State& state, std::size_t depth);

 private:
  struct Test {
    const game::Assertion* assertion = nullptr;
    const Node* formula = nullptr;
    std::size_t shortest = std::numeric_limits<std::size_t>::max();  // play that breaks it
  };

  void test_onward(Test& test, const State& state);
  void report(Test& test);

  Model& model_;
  Machine& machine_;
  std::vector<Test> tests_;
  std::size_t depth_ = 0;
  std::vector<const JointMove*> onward_;
  std::vector<Fault> faults_;
};

}  // namespace gdlz::explore
