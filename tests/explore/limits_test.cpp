#include <doctest/doctest.h>

#include "explore/check.hpp"
#include "explore/games.hpp"
#include "explore/large_games.hpp"
#include "explore/play.hpp"

namespace gdlz::explore {
namespace {

const std::string huge_family = test::counter_to_nine +
                                "terminal <-> x = 9; set wide = 0..1000000000;"
                                "action pick(i in wide, j in wide);";

TEST_CASE("80 doubling definitions and 50,000 disjuncts simply work") {
  for (const std::string& text : test::games_with_large_rules()) {
    CHECK(verdict(check(test::game_of(text))) == "proved on all 10 states");
  }
}

TEST_CASE("names are bound by equations, comparisons and the move, not by trying 10^18 values") {
  const CheckResult result =
      check(test::game_of(huge_family +
                          "forall i in wide, j in wide: legal(a, pick(i, j)) <-> i = x & j <= i;"
                          "forall i in wide, j in wide: does(a, pick(i, j)) & i = j -> p';"));
  CHECK(verdict(result) == "proved on all 19 states");
  CHECK(result.widest_choice == 1 + 9);
}

TEST_CASE("too many legal moves are a limit for check, but not for a replay or the quick check") {
  const game::Game game =
      test::game_of(huge_family + "forall i in wide, j in wide: legal(a, pick(i, j));");
  CHECK_THROWS_WITH_AS(check(game, {.limits = {.max_instances = 1000}}),
                       doctest::Contains("--max-instances"), Error);
  CHECK(!quick_check(game).exhaustive);
  Model model(game);
  CHECK(read_path(model, decode("play", "pick(999999999, 5)")).moves.size() == 1);
}

TEST_CASE("the slots of a state that takes many words change one by one") {
  // Any subset of the three cells, each with its own total.
  const CheckResult result = check(test::game_of(
      "agents a; set cells = {1, 64, 1000}; prop q(i in 1..1000); var total: -5..2000;"
      "action mark(i in cells); initial -> total = -5; terminal <-> total = 1060;"
      "forall i in cells: legal(a, mark(i)) <-> !q(i);"
      "forall i in cells: does(a, mark(i)) -> q(i)' & total' = total + i;"));
  CHECK(verdict(result) == "proved on all 8 states");
  CHECK(result.variables[0].values == std::vector<Value>{-5, -4, 59, 60, 995, 996, 1059, 1060});
}

TEST_CASE("an unbounded value that passes 64 bits is a limit") {
  const game::Game game =
      test::game_of("agents a; var x; action go; initial -> x = 1; legal(a, go); x' = 2 * x;");
  CHECK_THROWS_WITH_AS(check(game), doctest::Contains("64 bits"), Error);
}

}  // namespace
}  // namespace gdlz::explore
