#pragma once

#include <cstdint>
#include <functional>
#include <random>

#include "explore/search/inspector.hpp"
#include "explore/search/state_store.hpp"

namespace gdlz::explore {

// Inspects one play at a time, to its end or its first fault that leads nowhere.
class PlayInspector {
 public:
  explicit PlayInspector(Inspector& inspector);

  // The same seed gives the same plays on every platform.
  void play_at_random(std::mt19937_64& random);
  // Stops at a move that is not legal.
  void follow(const Play& play);

 private:
  // Writes the joint move of a stage, or returns false to stop there.
  using Choose = std::function<bool(std::size_t stage, JointMove& joint)>;

  void inspect(const Choose& choose);
  void make_moves(const Choose& choose);

  Inspector& inspector_;
  Model& model_;
  StateStore seen_;  // in this play, so a state's number is its stage
  Play play_;        // may have more moves than this play, left from earlier ones
  std::size_t length_ = 0;
  State state_;
  Changes changes_;  // by the last joint move
};

}  // namespace gdlz::explore
