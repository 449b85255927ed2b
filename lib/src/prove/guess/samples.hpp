#pragma once

#include <cstdint>
#include <map>
#include <utility>
#include <vector>

#include "explore/move.hpp"
#include "source/limits.hpp"

namespace gdlz::prove {

// States to guess from, and moves between them. The first is the initial state.
class Samples {
 public:
  struct Step {
    std::size_t from;
    std::size_t to;
  };

  // Makes random plays, as far as `steps` of the evaluator go.
  Samples(const game::Game& game, const Limits& limits, std::uint64_t seed, std::uint64_t steps);

  std::size_t add(const explore::State& state);
  const std::vector<const explore::State*>& states() const { return states_; }
  const std::vector<Step>& steps() const { return steps_; }
  std::size_t longest_play() const { return longest_play_; }

 private:
  std::map<explore::State, std::size_t> numbers_;
  std::vector<const explore::State*> states_;
  std::vector<Step> steps_;
  std::size_t longest_play_ = 0;
};

}  // namespace gdlz::prove
