#include "encode/compact/graph/arithmetic.hpp"

#include <algorithm>
#include <numeric>

namespace gdlz::encode::compact {
namespace {

constexpr double max_listed_results = 1000;

[[noreturn]] void overflow() {
  throw TooLarge("a value on the way to this one passes 64 bits",
                 "give the variables narrower ranges");
}

Values list_results(Operation operation, const Values& left, const Values& right) {
  std::vector<Value> found;
  for (std::uint64_t i = 0; i < left.size(); ++i) {
    for (std::uint64_t j = 0; j < right.size(); ++j) {
      if (const auto result = compute(operation, left[i], right[j])) found.push_back(*result);
    }
  }
  return Values::of(std::move(found));
}

Values ends(const Values& values) { return Values::of({values.min(), values.max()}); }

Values around(const Values& extremes, Value stride) {
  return Values::range(extremes.min(), extremes.max(), stride);
}

Values products(const Values& left, const Values& right) {
  const Value stride =
      std::gcd(std::gcd(times(left.min(), right.stride()), times(right.min(), left.stride())),
               times(left.stride(), right.stride()));
  return around(list_results(Operation::multiply, ends(left), ends(right)), stride);
}

Values quotients(const Values& left, const Values& right) {
  std::vector<Value> divisors = {right.min(), right.max()};
  for (const Value unit : {-1, 1}) {
    if (right.min() < unit && unit < right.max()) divisors.push_back(unit);
  }
  const Values extremes = list_results(Operation::divide, ends(left), Values::of(divisors));
  if (extremes.empty()) return {};
  const bool exact = right.size() == 1 && left.stride() % right.min() == 0;
  return around(extremes, exact ? std::abs(left.stride() / right.min()) : 1);
}

Values remainders(const Values& left, const Values& right) {
  const Value low = std::min<Value>(right.min() + 1, 0);
  Value high = std::max<Value>(right.max() - 1, 0);
  if (left.min() >= 0 && right.min() >= 0) high = std::min(high, left.max());
  if (right.size() > 1) return Values::range(low, high);
  if (right.min() == 0) return {};
  const Value stride = std::gcd(left.stride(), right.min());
  return Values::range(low + game::floor_modulo(left.min() % stride - low, stride), high, stride);
}

Values extremes(Operation operation, const Values& left, const Values& right) {
  return intersect(unite(left, right), around(list_results(operation, ends(left), ends(right)), 1));
}

}  // namespace

Value plus(Value left, Value right) {
  Value result = 0;
  if (__builtin_add_overflow(left, right, &result) || game::is_symbol(result)) overflow();
  return result;
}

Value times(Value left, Value right) {
  Value result = 0;
  if (__builtin_mul_overflow(left, right, &result) || game::is_symbol(result)) overflow();
  return result;
}

std::optional<Value> compute(Operation operation, Value left, Value right) {
  switch (operation) {
    case Operation::add:
      return plus(left, right);
    case Operation::multiply:
      return times(left, right);
    case Operation::min:
      return std::min(left, right);
    case Operation::max:
      return std::max(left, right);
    default:
      if (right == 0) return std::nullopt;
      return operation == Operation::divide ? plus(game::floor_divide(left, right), 0)
                                            : game::floor_modulo(left, right);
  }
}

Values results(Operation operation, const Values& left, const Values& right) {
  if (left.empty() || right.empty()) return {};
  const bool is_even = left.is_range() && right.is_range();
  const bool is_linear = operation == Operation::add || operation == Operation::multiply;
  const bool stays_even = is_even && is_linear &&
                          (left.size() == 1 || right.size() == 1 ||
                           (operation == Operation::add && left.stride() == right.stride()));
  if (!stays_even && 1.0 * left.size() * right.size() <= max_listed_results) {
    return list_results(operation, left, right);
  }
  switch (operation) {
    case Operation::add:
      return Values::range(plus(left.min(), right.min()), plus(left.max(), right.max()),
                           std::gcd(left.stride(), right.stride()));
    case Operation::multiply:
      return products(left, right);
    case Operation::divide:
      return quotients(left, right);
    case Operation::modulo:
      return remainders(left, right);
    default:
      return extremes(operation, left, right);
  }
}

Values absolute(const Values& values) {
  Values both = unite(values, results(Operation::multiply, values, Values::of({-1})));
  if (both.empty()) return both;
  const Value least = std::max({values.min(), -values.max(), Value{0}});
  return intersect(both, Values::range(least, both.max()));
}

}  // namespace gdlz::encode::compact
