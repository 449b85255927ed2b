#include "encode/compact/graph/value_sets.hpp"

#include <numeric>
#include <utility>

#include "encode/compact/thresholds.hpp"
#include "game/interval.hpp"

namespace gdlz::encode::compact {
namespace {

Value checked(game::Wide number) {
  if (game::is_integer(number)) return static_cast<Value>(number);
  throw TooLarge("a value on the way to this one passes 64 bits",
                 "give the variables narrower ranges");
}

Values list_results(Op op, const Values& left, const Values& right) {
  std::vector<Value> found;
  for (const Value first : left) {
    for (const Value second : right) {
      if (const auto result = compute(op, first, second)) found.push_back(*result);
    }
  }
  return Values::of(std::move(found));
}

Values hull(Op op, const Values& left, const Values& right, Value stride = 1) {
  const auto [low, high] = game::image(op, {left.min(), left.max()}, {right.min(), right.max()});
  return Values::range(checked(low), checked(high), stride);
}

// Whether the results are evenly spaced with no gap, so that they need not be listed.
bool stays_even(Op op, const Values& left, const Values& right) {
  if (!left.is_range() || !right.is_range()) return false;
  const auto fills = [](const Values& fine, const Values& coarse) {
    return coarse.stride() % fine.stride() == 0 &&
           std::cmp_greater_equal(fine.size(), coarse.stride() / fine.stride());
  };
  if (op == Op::add || op == Op::multiply) {
    return left.size() == 1 || right.size() == 1 ||
           (op == Op::add && (fills(left, right) || fills(right, left)));
  }
  if (right.size() > 1 || left.stride() != 1) return false;
  return op == Op::divide ||
         (op == Op::modulo && std::cmp_greater(left.size(), std::abs(right.min())));
}

}  // namespace

Value plus(Value left, Value right) { return checked(game::Wide{left} + right); }
Value times(Value left, Value right) { return checked(game::Wide{left} * right); }

std::optional<Value> compute(Op op, Value left, Value right) {
  const std::optional<game::Wide> result = game::apply(op, left, right);
  return result ? std::optional(checked(*result)) : std::nullopt;
}

Values results(Op op, const Values& left, const Values& right) {
  if (left.empty() || right.empty()) return {};
  if (!stays_even(op, left, right) &&
      1.0 * left.size() * right.size() <= Thresholds::max_listed_results)
    return list_results(op, left, right);
  if (op == Op::add) return hull(op, left, right, std::gcd(left.stride(), right.stride()));
  if (op == Op::multiply) {
    const Value mixed =
        std::gcd(times(left.min(), right.stride()), times(right.min(), left.stride()));
    return hull(op, left, right, std::gcd(mixed, times(left.stride(), right.stride())));
  }
  if (op == Op::min || op == Op::max) return intersect(unite(left, right), hull(op, left, right));
  if (right.size() > 1) return hull(op, left, right);
  const Value divisor = right.min();
  if (divisor == 0) return {};
  if (op == Op::divide)
    return hull(op, left, right,
                left.stride() % divisor == 0 ? std::abs(left.stride() / divisor) : 1);
  const Values all = hull(op, left, right);
  const Value stride = std::gcd(left.stride(), divisor);
  return Values::range(all.min() + game::floor_modulo(left.min() % stride - all.min(), stride),
                       all.max(), stride);
}

Values absolute(const Values& values) {
  if (values.empty()) return {};
  return intersect(unite(values, results(Op::multiply, values, Values::of({-1}))),
                   hull(Op::abs, values, values));
}

}  // namespace gdlz::encode::compact
