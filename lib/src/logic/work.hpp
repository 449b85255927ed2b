#pragma once

#include <cstdint>
#include <limits>

namespace gdlz::logic {

// Thrown by Work, and caught by whoever set the budget.
struct OutOfWork {};

// The passes recurse, so a rewriting that goes deeper than this counts as too much work.
constexpr std::size_t deepest_rewriting = 1000;

// A budget in steps and not in seconds, so that results are the same on every machine. Making one
// node is one step.
class Work {
 public:
  void allow(std::uint64_t steps) { left_ = steps; }
  std::uint64_t left() const { return left_; }

  void spend(std::uint64_t steps) {
    if (steps > left_) throw OutOfWork{};
    left_ -= steps;
  }

 private:
  std::uint64_t left_ = std::numeric_limits<std::uint64_t>::max();
};

}  // namespace gdlz::logic
