#include "simulate/simulate.hpp"

#include <doctest/doctest.h>

#include <cmath>

#include "explore/games.hpp"

namespace gdlz::simulate {
namespace {

using test::game_of;

SourcePtr noughts_in_kif() {
  return decode("tictactoe.kif",
                test::read_file(test::project_path("tests/verify/rulesheets/tictactoe.kif")));
}

// Between random players X wins 737 of 1260 games of tic-tac-toe, and O wins 363.
void expect_known_odds(const Statistics& statistics) {
  const auto plays = static_cast<double>(statistics.plays);
  const auto is_near = [&](std::uint64_t count, double share) {
    return std::abs(static_cast<double>(count) / plays - share) <
           4 * std::sqrt(share * (1 - share) / plays);
  };
  CHECK(is_near(statistics.agents.at(0).wins, 737.0 / 1260));
  CHECK(is_near(statistics.agents.at(1).wins, 363.0 / 1260));
  CHECK(is_near(statistics.draws, 160.0 / 1260));
  CHECK(statistics.lengths.begin()->first == 5);
  CHECK(statistics.lengths.rbegin()->first == 9);
  CHECK(statistics.choices.at(9) == statistics.plays);
}

TEST_CASE("tic-tac-toe has the known odds, in GDLZ and in KIF, on any number of threads") {
  const game::Game game = game_of(test::sample_text("tictactoe.gdlz"));
  const Statistics of_game = simulate(game, {.plays = 2000});
  expect_known_odds(of_game);
  CHECK(to_json(of_game) == to_json(simulate(game, {.plays = 2000, .threads = 5})));
  CHECK(to_json(of_game) != to_json(simulate(game, {.plays = 2000, .seed = 2})));
  const Statistics of_kif = simulate(noughts_in_kif(), {.plays = 1000});
  expect_known_odds(of_kif);
  CHECK(to_json(of_kif) == to_json(simulate(noughts_in_kif(), {.plays = 1000, .threads = 5})));
}

TEST_CASE("the interval of a mean") {
  const Estimate coin = estimate({{0, 50}, {100, 50}});
  CHECK(coin.mean == 50);
  CHECK(coin.margin == doctest::Approx(1.96 * 50 / std::sqrt(99)));
}

TEST_CASE("chance moves, and has no score") {
  const Statistics statistics = simulate(
      game_of("agents a; chance die; var x: 0..6 = 0; action noop, show(n in 1..6); legal(a, noop);"
              "forall n in 1..6: legal(die, show(n)) & (does(die, show(n)) -> x' = n);"
              "terminal <-> x > 0; score(a) = 10 * x;"),
      {.plays = 3000});
  REQUIRE(statistics.agents.size() == 1);
  const auto [mean, margin] = estimate(statistics.agents[0].scores);
  CHECK(std::abs(mean - 35) < 2 * margin);
}

TEST_CASE("the fault of the first faulty play is reported, on any number of threads") {
  const game::Game game = game_of(
      "agents a; var x: 0..30 = 0; action up(n in 1..2); terminal <-> x = 30;"
      "forall n in 1..2: legal(a, up(n)) & (does(a, up(n)) -> x' = x + n);");
  const auto error_with = [&](std::size_t threads) -> std::string {
    try {
      simulate(game, {.threads = threads});
    } catch (const Error& error) {
      return error.what();
    }
    return "";
  };
  CHECK(error_with(1).find("x would become 31") != std::string::npos);
  CHECK(error_with(1) == error_with(7));
}

}  // namespace
}  // namespace gdlz::simulate
