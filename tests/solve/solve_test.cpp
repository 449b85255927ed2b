#include "solve/solve.hpp"

#include <doctest/doctest.h>
#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "explore/games.hpp"
#include "explore/joint_moves.hpp"
#include "explore/play.hpp"
#include "properties/seeds.hpp"
#include "support/random_game.hpp"

namespace gdlz::solve {
namespace {

using test::game_of;
using test::sample_text;
using Values = std::vector<double>;

// Also replays the best play, in which each agent must get its value.
Values values_of(const game::Game& game) {
  const Solution solution = solve(game);
  REQUIRE(solution.exact());
  explore::Model model(game);
  const explore::Path path =
      explore::read_path(model, decode("best.play", explore::write_play(game, solution.play)));
  REQUIRE(model.terminal(path.states.back()));
  std::vector<int> goals;
  REQUIRE(!model.goals(path.states.back(), goals));
  Values values;
  for (const Bounds value : solution.values) {
    if (!game.chance) CHECK(goals[values.size()] >= value.low);
    values.push_back(value.low);
  }
  return values;
}

// The definition, with no pruning.
double plain_maximin(explore::Model& model, std::size_t agent, const explore::State& state,
                     std::map<explore::State, double>& known) {
  if (const auto found = known.find(state); found != known.end()) return found->second;
  if (std::vector<int> goals; model.terminal(state)) {
    REQUIRE(!model.goals(state, goals));
    return goals[agent];
  }
  explore::JointMoves moves;
  REQUIRE(moves.start(model, state));
  moves.keep_choices();
  std::map<explore::JointMove, Values> outcomes;  // by the moves of the agents
  for (bool more = true; more; more = moves.advance()) {
    explore::State next;
    REQUIRE(!model.update(state, moves.joint(), next));
    explore::JointMove chosen = moves.joint();
    chosen.resize(model.game().agents.size());
    outcomes[chosen].push_back(plain_maximin(model, agent, next, known));
  }
  std::map<explore::Move, double> worst;
  for (const auto& [chosen, values] : outcomes) {
    double total = 0;
    for (const double value : values) total += value;
    double& least = worst.try_emplace(chosen[agent], 100).first->second;
    least = std::min(least, total / static_cast<double>(values.size()));
  }
  double best = 0;
  for (const auto& [move, value] : worst) best = std::max(best, value);
  return known[state] = best;
}

TEST_CASE("Nim follows Bouton's rule") {
  for (int a = 1; a <= 5; ++a) {
    for (int b = a; b <= 5; ++b) {
      for (int c = b; c <= 6; ++c) {
        const std::string heaps = fmt::format("[{}, {}, {}]", a, b, c);
        INFO(heaps);
        const game::Game nim =
            game_of(sample_text("nim.gdlz"), {.constants = {{"k", "3"}, {"gamma", heaps}}});
        CHECK(values_of(nim) == ((a ^ b ^ c) != 0 ? Values{100, 0} : Values{0, 100}));
      }
    }
  }
}

TEST_CASE("tic-tac-toe is a draw") {
  CHECK(values_of(game_of(sample_text("tictactoe.gdlz"))) == Values{50, 50});
}

TEST_CASE("the first player wins Chomp, and on a square only by biting next to the poison") {
  const std::string chomp = R"(
      const w = 1; const h = 1;
      agents first, second;
      var mover: agents, height(x in 1..w): 0..h;
      action bite(x in 1..w, y in 1..h), noop;
      initial -> mover = first & forall x in 1..w: height(x) = h;
      terminal <-> height(1) = 0;
      wins(mover);
      legal(-mover, noop);
      forall x in 1..w, y in 1..h: y <= height(x) -> legal(mover, bite(x, y));
      mover' = -mover;
      forall x in 1..w, y in 1..h, z in x..w:
          does(mover, bite(x, y)) -> height(z)' = min(height(z), y - 1);)";
  const auto board = [&](const char* width, const char* height) {
    return game_of(chomp, {.constants = {{"w", width}, {"h", height}}});
  };
  CHECK(values_of(board("1", "1")) == Values{0, 100});
  CHECK(values_of(board("7", "4")) == Values{100, 0});
  const game::Game square = board("5", "5");
  CHECK(explore::show(square, solve(square).play.at(0)) == "bite(2, 2), noop");
}

TEST_CASE("Connect Four on 4 columns by 4 rows is a draw, as in Tromp's table") {
  CHECK(values_of(game_of(sample_text("connect_four.gdlz"),
                          {.constants = {{"columns", "4"}, {"rows", "4"}}})) == Values{50, 50});
}

TEST_CASE("an agent moves first where moves are simultaneous") {
  CHECK(values_of(game_of(R"(
      agents even, odd; prop over, same; action show(n in 0..1);
      forall r in agents, n in 0..1: legal(r, show(n));
      over'; same' <-> exists n in 0..1: does(even, show(n)) & does(odd, show(n));
      terminal <-> over; same -> wins(even); !same -> wins(odd);)")) == Values{0, 0});
}

TEST_CASE("a play may be longer than the call stack is deep") {
  const Solution solution = solve(
      game_of("agents a; var x: 0..50000; action go; initial -> x = 0; legal(a, go); x' = x + 1;"
              "terminal <-> x = 50000; score(a) = 70;"));
  CHECK(solution.values.at(0).low == 70);
  CHECK(solution.play.size() == 50'000);
}

TEST_CASE("random games have the values of a search without pruning, and sound bounds") {
  for (const std::uint64_t seed : test::seeds(40)) {
    INFO(seed);
    const game::Game game = test::loaded(test::random_game(seed));
    if (!game.percepts.empty()) continue;
    const Values values = values_of(game);
    const Solution cut_short = solve(game, {.limits = {.max_states = 2 + seed % 7}});
    explore::Model model(game);
    for (std::size_t agent = 0; agent < values.size(); ++agent) {
      std::map<explore::State, double> known;
      CHECK(values[agent] == doctest::Approx(plain_maximin(model, agent, game.initial, known)));
      CHECK(cut_short.values[agent].low <= values[agent]);
      CHECK(values[agent] <= cut_short.values[agent].high);
    }
  }
}

}  // namespace
}  // namespace gdlz::solve
