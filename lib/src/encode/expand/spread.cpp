#include "encode/expand/spread.hpp"

#include "game/interval.hpp"

namespace gdlz::encode::ground {

using game::Op;

Spread spread_of(const game::Set& set) {
  if (set.empty()) return {};
  const auto size = static_cast<double>(set.size());
  if (set.has_symbols()) return {size, size, 0, size - 1};
  return {size, size, static_cast<double>(set.min()), static_cast<double>(set.max())};
}

Spread either(const Spread& first, const Spread& second) {
  if (first.rows == 0 || second.rows == 0) return first.rows == 0 ? second : first;
  const double low = std::min(first.low, second.low);
  const double high = std::max(first.high, second.high);
  return {first.rows + second.rows, std::min(first.values + second.values, high - low + 1), low,
          high};
}

void estimate_values(Op op, const Spread& left, const Spread& right, Spread& result) {
  const auto bounds = [](const Spread& spread) {
    constexpr double huge = 1e18;
    return game::WideInterval{static_cast<game::Value>(std::clamp(spread.low, -huge, huge)),
                              static_cast<game::Value>(std::clamp(spread.high, -huge, huge))};
  };
  const game::WideInterval image = game::image(op, bounds(left), bounds(right));
  result.low = static_cast<double>(image.low);
  result.high = static_cast<double>(std::max(image.low, image.high));
  result.values = std::min({result.rows, left.values * right.values, result.high - result.low + 1});
  // Sums of evenly spaced values fall on one another, whatever the spacing.
  if (op == Op::add) result.values = std::min(result.values, 2 * (left.values + right.values));
}

double share_below(const Spread& left, const Spread& right) {
  double share = 0;
  for (const double at : {0.125, 0.375, 0.625, 0.875}) {
    share += left.share_within(left.low, right.low + at * (right.high - right.low)) / 4;
  }
  return share;
}

}  // namespace gdlz::encode::ground
