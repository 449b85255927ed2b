#pragma once

#include <bit>
#include <cstddef>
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
  static constexpr std::uint64_t unlimited = std::numeric_limits<std::uint64_t>::max();

  void allow(std::uint64_t steps) { left_ = steps; }
  std::uint64_t left() const { return left_; }

  void spend(std::uint64_t steps) {
    if (steps > left_) throw OutOfWork{};
    left_ -= steps;
  }

  // From now on a loop gives up as soon as its pace shows that the work is far from enough. That
  // may be too soon, so it is for work that can be done without.
  void give_up_early() { gives_up_early_ = true; }

  // Calls `visit` with each index below `count`, for a step each.
  template <class Visit>
  void for_each(std::uint64_t count, const Visit& visit) {
    spend(count);
    std::uint64_t earlier = left_;
    for (std::uint64_t index = 0; index < count; ++index) {
      if (gives_up_early_ && std::has_single_bit(index)) {
        // The first rounds build what the later ones share, so only the last half is heeded.
        const std::uint64_t pace = index < rounds_to_settle ? 0 : (earlier - left_) / (index / 2);
        if (pace > 0 && (count - index) / 2 > left_ / pace) throw OutOfWork{};
        earlier = left_;
      }
      visit(index);
    }
  }

 private:
  static constexpr std::uint64_t rounds_to_settle = 8;

  bool gives_up_early_ = false;
  std::uint64_t left_ = unlimited;
};

}  // namespace gdlz::logic
