#pragma once

#include <algorithm>
#include <cstdint>

#include "game/arithmetic.hpp"

// Interval arithmetic: what the language's operators make of ranges of integers.
namespace gdlz::game {

// The integers low..high. By default, all of them.
struct Interval {
  Value low = min_integer;
  Value high = max_integer;

  bool operator==(const Interval&) const = default;
  bool empty() const { return low > high; }
  bool is_bounded() const { return low > min_integer && high < max_integer; }
  std::uint64_t size() const { return empty() ? 0 : Wide{high} - low + 1; }
  Value at(std::uint64_t index) const { return static_cast<Value>(Wide{low} + index); }

  Interval meet(Interval other) const {
    return {std::max(low, other.low), std::min(high, other.high)};
  }
  Interval join(Interval other) const {
    if (empty() || other.empty()) return empty() ? other : *this;
    return {std::min(low, other.low), std::max(high, other.high)};
  }
};

constexpr Interval no_values = {max_integer, min_integer};

// An interval that may pass 64 bits.
struct WideInterval {
  Wide low = 0;
  Wide high = -1;

  bool empty() const { return low > high; }
  bool overflows() const { return !empty() && !(is_integer(low) && is_integer(high)); }
  Interval clamped() const;
};

// An interval that holds every result of `op` on a value of each operand. It is the smallest,
// except for `%`. `negate` and `abs` ignore `right`.
WideInterval image(Op op, WideInterval left, WideInterval right = {0, 0});

// The same where the least and the greatest integer stand for no bound, in the result too.
Interval unbounded_image(Op op, Interval left, Interval right = {0, 0});

}  // namespace gdlz::game
