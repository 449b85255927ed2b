#pragma once

#include "verify/rulesheet_side.hpp"
#include "verify/search.hpp"

namespace gdlz::verify {

// A rulesheet alone, to be searched. Plays stop in a terminal state, and where a role has no move.
class RulesheetSpace : public StateSpace {
 public:
  explicit RulesheetSpace(RulesheetSide& side) : side_(side) {}

  std::string initial() override {
    std::string state;
    side_.append_initial(state);
    return state;
  }

  std::span<const std::size_t> enter(std::string_view state) override {
    side_.enter(state);
    own_steps_ += state.size();
    counts_.clear();
    if (side_.terminal()) return {};
    for (std::size_t role = 0; role < side_.roles(); ++role) {
      if (counts_.emplace_back(side_.list_moves(role)) == 0) return {};
    }
    return counts_;
  }

  const std::string& next(const Choice& choice) override {
    next_.clear();
    side_.append_next(choice, next_);
    own_steps_ += steps_to_store_a_state + next_.size();
    return next_;
  }

  std::uint64_t steps() const override { return own_steps_ + side_.machine().work(); }

 protected:
  RulesheetSide& side_;
  // The roles' numbers of moves, up to the first that has none. Empty in a terminal state.
  std::vector<std::size_t> counts_;

 private:
  // What the work outside the evaluator is worth, in its steps.
  static constexpr std::uint64_t steps_to_store_a_state = 40;

  std::string next_;
  std::uint64_t own_steps_ = 0;
};

}  // namespace gdlz::verify
