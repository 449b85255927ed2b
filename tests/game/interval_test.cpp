#include "game/interval.hpp"

#include <doctest/doctest.h>

#include <vector>

namespace gdlz::game {
namespace {

std::vector<Interval> small_intervals() {
  std::vector<Interval> all;
  for (Value low = -4; low <= 4; ++low) {
    for (Value high = low; high <= 4; ++high) all.push_back({low, high});
  }
  return all;
}

Interval listed_image(Op op, Interval left, Interval right) {
  Interval hull = no_values;
  for (Value a = left.low; a <= left.high; ++a) {
    for (Value b = right.low; b <= right.high; ++b) {
      if (const auto result = apply(op, a, b)) hull = hull.join({Value(*result), Value(*result)});
    }
  }
  return hull;
}

}  // namespace

TEST_CASE("a quotient rounds down, and a remainder has the divisor's sign") {
  CHECK((apply(Op::divide, -7, 2) == -4));
  CHECK((apply(Op::divide, 7, -2) == -4));
  CHECK((apply(Op::divide, -7, -2) == 3));
  CHECK((apply(Op::modulo, -7, 2) == 1));
  CHECK((apply(Op::modulo, 7, -2) == -1));
  CHECK_FALSE(apply(Op::modulo, 7, 0).has_value());
}

TEST_CASE("an image holds every result, and but for % no more than it must") {
  using enum Op;
  for (const Op op : {negate, abs, add, multiply, divide, modulo, min, max}) {
    for (const Interval left : small_intervals()) {
      for (const Interval right : small_intervals()) {
        const Interval listed = listed_image(op, left, right);
        const Interval found = unbounded_image(op, left, right);
        REQUIRE(found == (op == modulo ? found.join(listed) : listed));
      }
    }
  }
}

TEST_CASE("an end with no bound stays so, unless the operator gives it one") {
  constexpr Interval from_one{.low = 1};
  CHECK(unbounded_image(Op::add, from_one, {-5, -5}) == Interval{.low = -4});
  CHECK(unbounded_image(Op::divide, from_one, {2, 2}) == Interval{.low = 0});
  CHECK(unbounded_image(Op::negate, from_one) == Interval{.high = -1});
  CHECK(unbounded_image(Op::multiply, {}, {0, 0}) == Interval{0, 0});
  CHECK(unbounded_image(Op::modulo, {}, {3, 3}) == Interval{0, 2});
  CHECK(unbounded_image(Op::min, from_one, {9, 9}) == Interval{1, 9});
}

}  // namespace gdlz::game
