#include "encode/expand/expand.hpp"

#include <doctest/doctest.h>

#include "encode/encode.hpp"
#include "explore/games.hpp"
#include "explore/large_games.hpp"
#include "gdl/write.hpp"
#include "support/samples.hpp"
#include "verify/verify.hpp"

namespace gdlz::encode {
namespace {

using test::game_of;

const Options expanded{.encoding = Encoding::expand};

std::uint64_t rules_of(const game::Game& game) {
  Draft draft(game);
  expand(draft, {});
  return draft.program.packed.size();
}

bool is_proved(const game::Game& game) {
  const verify::Result result =
      verify::verify_translation(game, verify::translation_text(game, expanded));
  return result.agrees() && result.exhaustive;
}

game::Game nim_with(const std::string& heap) {
  return game_of(test::sample_text("nim.gdlz"),
                 {.constants = {{"gamma", "[" + heap + "," + heap + "]"}}});
}

// Any pair of values can be reached in one move, so `verify` tries the formula on them all.
std::string game_that_tests(const std::string& formula) {
  return "agents a, b; const list = [3, 0, 2]; var x: -3..3, y: {4, 0, 1, 2}, who: agents;"
         "var cell(i in 0..2): 0..2; prop done, q(i in 0..2); action set_x(n in -3..3), set_y(n in "
         "0..4);"
         "initial -> x = 0 & y = 0 & who = a & q(1) & forall i in 0..2: cell(i) = 2 - i;"
         "forall n in -3..3: legal(a, set_x(n)) & (does(a, set_x(n)) -> x' = n);"
         "forall n in {4, 0, 1, 2}: legal(b, set_y(n)) & (does(b, set_y(n)) -> y' = n);"
         "does(b, set_y(1)) -> who' = -who; done'; terminal <-> done;"
         "define gap := x - y; define half(n in 0..3) := n / 2 + y; define near(n in -1..1) := "
         "abs(x - n) < 2;"
         "wins(a) <-> (" +
         formula + ");";
}

// One move sets any arrows among three nodes, so `verify` tries the definition on every graph.
TEST_CASE("a recursive definition expands to its least fixed point") {
  for (const std::string body : {
           "x = 1 | exists y in nodes: arrow(y, x) & good(y)",
           "forall y in nodes: arrow(x, y) -> good(y)",
           "arrow(x, x) | exists y in nodes, z in nodes: y < z & arrow(y, z) & good(y) & good(z)",
           "arrow(x, x) & (x = 1 | good(x - 1))",
           "arrow(x, 1) | good(if arrow(x, 2) then x + 1 else x - 1)",
           "arrow(x, 1) & good(x)",
       }) {
    const std::string text =
        "agents a; set nodes = 1..3; prop done, arrow(x in nodes, y in nodes);"
        "action draw(n in 0..511); const bit = [1, 2, 4, 8, 16, 32, 64, 128, 256];"
        "define good(x in nodes) := " +
        body +
        "; forall n in 0..511: legal(a, draw(n)); done'; terminal <-> done;"
        "forall n in 0..511, x in nodes, y in nodes:"
        "  does(a, draw(n)) & n / bit[3 * x + y - 3] % 2 = 1 -> arrow(x, y)';"
        "score(a) = sum(x in nodes: if good(x) then bit[x] else 0);";
    CHECK_MESSAGE(is_proved(game_of(text)), body);
  }
}

TEST_CASE("chance and percepts expand to GDL-II") {
  const std::string game =
      "agents a, b; chance coin; var last: 0..2 = 0, step: 0..2 = 0; action toss(n in 1..2), wait;"
      "forall n in 1..2: legal(coin, toss(n)) & (does(coin, toss(n)) -> last' = n);"
      "forall r in agents: legal(r, wait); step' = step + 1; terminal <-> step = 2;"
      "wins(a) <-> last = 1;";
  for (const char* percepts : {
           "",
           "percept last(n in 1..2); sees(a, last(last)); step = 1 -> sees(b, last(last + 1));",
           "percept toss(n in 1..2), wait(r in agents);"
           "forall n in 1..2: does(coin, toss(n)) -> sees(a, toss(n)) & sees(b, wait(a));",
           "percept never;",
       }) {
    CHECK_MESSAGE(is_proved(game_of(game + percepts)), percepts);
  }
}

TEST_CASE("each construct expands to the same game") {
  for (const std::string formula : {"x < y",
                                    "x != y",
                                    "x >= -2",
                                    "x != 1",
                                    "1 > x",
                                    "x * x > x + 2",
                                    "x / y = -1",
                                    "x % y != 1",
                                    "abs(x - (x + y) / 3) < y - (y - x) / 2",
                                    "gap != 1 & gap * gap > gap - y & gap < 4 & gap + x > 0",
                                    "!(6 / x < y)",
                                    "6 / x != 6 / y",
                                    "list[x] <= y",
                                    "cell(x) != y",
                                    "!(cell(cell(y)) = 1)",
                                    "q(x) | !q(y)",
                                    "min(x, y) + max(x, 1) = abs(x)",
                                    "(if x > y then 4 / x else y) = 2",
                                    "half(x) = 2",
                                    "near(y - 1)",
                                    "!near(x)",
                                    "who = b <-> x > 0",
                                    "(x, y) in {(1, 2), (-3, 4)}",
                                    "x + y in 0..6 by 3",
                                    "count(i in -3..3: i < x & i != y) = 3",
                                    "sum(i in 0..2: cell(i) * x) > y",
                                    "<1, 2, 2, 1, 0>",
                                    "forall i in 0..2: q(i) | cell(i) < x",
                                    "exists i in 0..2, j in i..2: i + j = x -> y = j & initial",
                                    "legal(who, set_x(y))",
                                    "terminal & !(x = 1 & y = 2 | x = 2 & y != 1)"}) {
    INFO(formula);
    CHECK(is_proved(game_of(game_that_tests(formula))));
  }
}

TEST_CASE("the output is ground") {
  const std::string text = gdl::write(encode(nim_with("4"), expanded));
  CHECK(text.find('?') == std::string::npos);
}

TEST_CASE("size follows the ranges that a rule reads, not the product of all") {
  const std::string sums =
      "agents a; var v(i in 1..12): 0..9; action go; legal(a, go);"
      "initial -> forall i in 1..12: v(i) = 0; forall i in 1..12: v(i)' = 9;";
  // Step i adds 10 values to 9i + 1 totals.
  CHECK(rules_of(game_of(sums + "sum(i in 1..12: v(i)) > 50 -> terminal;")) < 7000);
  // Its disjunctive normal form has 3^11 terms.
  CHECK(rules_of(game_of(sums + "(forall i in 1..11: v(i) = 9 | v(i + 1) in 1..2) -> terminal;")) <
        400);
  const std::string wide =
      "agents a; var x: 0..9999; action go; legal(a, go); initial -> x = 0; x' = 9999;";
  CHECK(rules_of(game_of(wide + "x * x - x > 5000 -> terminal;")) < 31'000);
}

TEST_CASE("80 doubling definitions and 50,000 disjuncts simply work") {
  for (const std::string& text : test::games_with_large_rules()) CHECK(is_proved(game_of(text)));
}

TEST_CASE("the constant parts of a rule count towards its limit") {
  const auto encode_with = [](int disjuncts) {
    std::string text = test::counter_to_nine + "terminal <-> x = 9; forall i in 1..1000: i = 1";
    for (int n = 1; n < disjuncts; ++n) text += fmt::format(" | i * i = {}", n);
    encode(game_of(text + " -> p';"),
           {.encoding = Encoding::expand, .limits = {.max_instances = 2000}});
  };
  CHECK_NOTHROW(encode_with(2));
  CHECK_THROWS_WITH_AS(encode_with(500), doctest::Contains("--max-instances"), Error);
}

TEST_CASE("the forecast is near the count, and would refuse no sample that fits") {
  for (const auto& path : test::sample_games()) {
    const game::Game game = test::load_file(path);
    const Forecast forecast = forecast_expansion(game);
    if (forecast.rules > 200'000) continue;
    INFO(path.string());
    const auto count = static_cast<double>(rules_of(game));
    CHECK(forecast.least <= count);
    CHECK(forecast.rules > count / 4);
  }
  // 2 agents and 2 heaps give 4 * n * n / 2 rules for `next`, and the heaps 2 * n * n / 2 for
  // `legal`.
  CHECK(forecast_expansion(nim_with("100000")).rules == doctest::Approx(3e10).epsilon(0.1));
}

TEST_CASE("arithmetic on a term that has no value is not forecast as endless") {
  CHECK(is_proved(game_of(game_that_tests("exists i in 0..2: 1 + cell(i - 1) = 2 * cell(i - 1)"))));
}

TEST_CASE("the limit on rules is exact when the game is small") {
  const game::Game game = nim_with("10");
  const std::uint64_t needed = rules_of(game) + game.agents.size();
  const auto encode_within = [&](std::uint64_t most) {
    encode(game, {.encoding = Encoding::expand, .limits = {.max_rules = most}});
  };
  CHECK_NOTHROW(encode_within(needed));
  CHECK_THROWS_WITH_AS(encode_within(needed - 1), doctest::Contains("--max-rules"), Error);
}

}  // namespace
}  // namespace gdlz::encode
