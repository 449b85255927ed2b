#include <doctest/doctest.h>

#include "explore/check.hpp"
#include "explore/games.hpp"
#include "explore/ranges/invariant.hpp"
#include "support/random_game.hpp"

namespace gdlz::explore {
namespace {

std::string show_interval(Interval interval) {
  return interval.is_bounded() ? std::to_string(interval.low) + ".." + std::to_string(interval.high)
                               : "unbounded";
}

const std::string unbounded_x =
    "agents a; var x; action go, take(n in 1..3); initial -> x = 0; legal(a, go);";

TEST_CASE("the rules alone bound a variable") {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"x' = x + 1; terminal <-> x = 1000000000;", "0..1000000000"},
      {"x' = x + 7; terminal <-> x > 1000000000;", "0..1000000007"},
      {"x' = x - 1; terminal <-> x <= -50;", "-50..0"},
      {"x' = (x + 5) % 1000;", "0..999"},
      {"x' = min(x + 5, 77);", "0..77"},
      {"x' = if x < 40 then x + 2 else 0;", "0..41"},
      {"forall n in 1..3: (legal(a, take(n)) <-> x - n >= -900000000) & (does(a, take(n)) -> x' = "
       "x - n);",
       "-900000000..0"},
      {"var round; initial -> round = 0; round' = round + 1; terminal <-> round = 20;"
       "forall n in 1..3: legal(a, take(n)) & (does(a, take(n)) -> x' = x + n);",
       "0..60"},
      {"x' = x + 1; terminal <-> x < 0;", "unbounded"},
      {"x' = x + 2; terminal <-> x = 1001;", "unbounded"},
      // The condition is false, and so its negation true, when the divisor is 0.
      {"var y: 0..1; initial -> y = 0; !(x / y >= 5) -> x' = x + 1;", "unbounded"},
  };
  for (const auto& each : cases) {
    const auto& [rules, expected] = each;
    INFO(each.first);
    CHECK(show_interval(find_invariant(test::game_of(unbounded_x + rules))[0]) == expected);
  }
}

TEST_CASE("a game that can be searched gets the range that it reaches") {
  const game::Game game =
      infer_ranges(test::game_of(unbounded_x + "x' = x * x + 1; terminal <-> x % 13 = 0 & x > 0;"));
  const game::Set& range = game.fluents[0].ranges.at(0);
  CHECK(show_interval({range.min(), range.max()}) == "0..26");  // 0, 1, 2, 5, 26
}

TEST_CASE("a variable with no range is named") {
  CHECK_THROWS_WITH_AS(infer_ranges(test::game_of(unbounded_x + "x' = 2 * x + 1;")),
                       doctest::Contains("'x' is unbounded"), Error);
}

TEST_CASE("the invariant of a random game holds every value that it reaches") {
  for (std::uint64_t seed = 0; seed < 150; ++seed) {
    const std::string text = test::random_game(seed, {.products = true, .unbounded = true});
    INFO(text);
    const game::Game game = test::game_of(text);
    const Box box = find_invariant(game);
    for (const Reached& reached : check(game, quick_check_options()).variables) {
      INFO(reached.name);
      CHECK(box[reached.slot].join({reached.integers.low, reached.integers.high}) ==
            box[reached.slot]);
    }
  }
}

}  // namespace
}  // namespace gdlz::explore
