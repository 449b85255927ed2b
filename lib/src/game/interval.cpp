#include "game/interval.hpp"

#include <initializer_list>

namespace gdlz::game {
namespace {

// The results at the ends of `left`. That is enough wherever `op` is monotonic in each operand.
WideInterval corners(Op op, WideInterval left, std::initializer_list<Wide> rights) {
  WideInterval hull;
  for (const Wide right : rights) {
    for (const Wide end : {left.low, left.high}) {
      const std::optional<Wide> result = apply(op, end, right);
      if (!result) continue;
      hull = hull.empty() ? WideInterval{*result, *result}
                          : WideInterval{std::min(hull.low, *result), std::max(hull.high, *result)};
    }
  }
  return hull;
}

WideInterval remainders(WideInterval left, WideInterval right) {
  if (right.low == right.high) {
    const WideInterval quotients = corners(Op::divide, left, {right.low});
    if (quotients.low >= quotients.high) return corners(Op::modulo, left, {right.low});
  }
  const Wide high = std::max<Wide>(right.high - 1, 0);
  return {std::min<Wide>(right.low + 1, 0), left.low >= 0 ? std::min(high, left.high) : high};
}

}  // namespace

Interval WideInterval::clamped() const {
  if (empty()) return no_values;
  return {static_cast<Value>(std::clamp<Wide>(low, min_integer, max_integer)),
          static_cast<Value>(std::clamp<Wide>(high, min_integer, max_integer))};
}

WideInterval image(Op op, WideInterval left, WideInterval right) {
  if (left.empty() || right.empty()) return {};
  if (op == Op::add) return {left.low + right.low, left.high + right.high};
  if (op == Op::negate) return {-left.high, -left.low};
  if (op == Op::modulo) return remainders(left, right);
  if (op == Op::abs) {
    return {std::max({left.low, -left.high, Wide{0}}), std::max(-left.low, left.high)};
  }
  // A quotient is greatest at the divisors next to 0.
  const auto nearest = [&](Wide unit) { return std::clamp(unit, right.low, right.high); };
  return corners(op, left, {right.low, right.high, nearest(-1), nearest(1)});
}

Interval unbounded_image(Op op, Interval left, Interval right) {
  if (left.empty() || right.empty()) return no_values;
  const auto with = [&](Wide infinity) {
    const auto widen = [&](Interval of) {
      return WideInterval{of.low == min_integer ? -infinity : of.low,
                          of.high == max_integer ? infinity : of.high};
    };
    return image(op, widen(left), widen(right));
  };
  // An end is unbounded if it moves with the number that stands for infinity. Their squares fit.
  const WideInterval near = with(Wide{4} << 61);
  const WideInterval far = with(Wide{5} << 61);
  Interval result = far.clamped();
  if (near.low != far.low) result.low = min_integer;
  if (near.high != far.high) result.high = max_integer;
  return result;
}

}  // namespace gdlz::game
