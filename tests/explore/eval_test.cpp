#include "explore/eval.hpp"

#include <doctest/doctest.h>

#include "explore/check.hpp"
#include "explore/games.hpp"

namespace gdlz::explore {
namespace {

// The formula's truth at each stage of the paper's Figure 2, where the heaps are
// <5, 3>, <0, 3>, <0, 1> and <0, 0>.
std::string truths_in_figure_2(const std::string& text) {
  game::Game game = test::game_of(test::sample_text("nim.gdlz"));
  const game::ExprPtr formula = game::load_formula(game, decode("formula", text));
  Model model(game);
  const Path path = read_path(model, decode("nim.play", test::sample_text("nim.play")));
  PathEvaluator evaluator(game, path);
  std::string truths;
  for (std::size_t stage = 0; stage < path.states.size(); ++stage) {
    truths += evaluator.holds(*formula, stage) ? 'T' : 'F';
  }
  return truths;
}

TEST_CASE("Algorithm 1 along the paper's Figure 2") {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"initial", "TFFF"},
      {"terminal", "FFFT"},
      {"wins(player1)", "FFFT"},
      {"wins(player2)", "FFFF"},
      {"<0, 3>", "FTFF"},
      {"legal(player2, reduce(2, 3))", "FTFF"},
      {"does(player1, reduce(1, heap(1)))", "TFFF"},
      {"exists r in agents: does(r, noop)", "TTTF"},
      {"next <0, 1>", "FTFT"},
      {"next false", "FFFT"},
      {"!next true", "FFFF"},
      {"next next terminal", "FTTT"},
      {"next !next terminal", "TFFT"},
      {"next does(player2, reduce(2, 2))", "TFFT"},
      {"next heap(2) = heap(2) - 2", "FFFT"},
      {"heap(2)' = heap(2) - 2", "FTFT"},
      {"!(heap(2)' = heap(2))", "FTTF"},
      {"next heap(2)' = 1", "TFTT"},
      {"forall h in 0..3: heap(2) = h -> next heap(2) = h", "TFFT"},
      {"heap(heap(2)) = 0", "FFTF"},
      {"!(heap(heap(2)) != 0)", "TTTT"},
      {"6 / heap(2) >= 2", "TTTF"},
      {"-heap(2) / 2 = -2 & -heap(2) % 2 = 1", "TTFF"},
      {"(if heap(1) = 0 then 1 else 5 / heap(1)) = 1", "TTTT"},
      {"count(s in 1..3, r in agents: legal(r, reduce(2, s))) = heap(2)", "TTTT"},
      {"sum(i in 1..2: heap(i)) in {1, 8}", "TFTF"},
      {"exists n in 0..1000000000000: 3 * n + 2 = heap(1)", "TFFF"},
  };
  for (const auto& each : cases) {
    const auto& [formula, expected] = each;
    INFO(each.first);
    CHECK(truths_in_figure_2(formula) == expected);
  }
}

TEST_CASE("nested equivalences and nexts take no exponential time") {
  std::string formula = "terminal";
  for (int i = 0; i < 100; ++i) formula.insert(0, "(").append(" <-> next true)");
  CHECK(truths_in_figure_2(formula) == "FFFT");
}

// A formula is valid in a model when it holds at every stage of every play, as an assertion does.
std::string verdict_on_nim_with(const std::string& formula) {
  const std::string nim = test::sample_text("nim_paper.gdlz");
  const CheckResult result = check(test::game_of(nim + "assert " + formula + ";"));
  return result.exhaustive && result.faults.empty() ? "valid" : "not valid";
}

TEST_CASE("Proposition 1: an agent does one action at a time") {
  CHECK(verdict_on_nim_with("forall r in agents, m in 1..2, s in 1..5: does(r, reduce(m, s)) ->"
                            "!does(r, noop) & forall n in 1..2, t in 1..5:"
                            "n != m | t != s -> !does(r, reduce(n, t))") == "valid");
}

TEST_CASE("Proposition 2: what is done is legal, but not the reverse") {
  const std::string all = "forall r in agents, m in 1..2, s in 1..5: ";
  CHECK(verdict_on_nim_with(all + "does(r, reduce(m, s)) -> legal(r, reduce(m, s))") == "valid");
  CHECK(verdict_on_nim_with("forall r in agents: does(r, noop) -> legal(r, noop)") == "valid");
  CHECK(verdict_on_nim_with(all + "legal(r, reduce(m, s)) -> does(r, reduce(m, s))") ==
        "not valid");
}

TEST_CASE("Proposition 3: the model of Nim satisfies each formula of Figure 1") {
  const std::string nim = test::sample_text("nim_paper.gdlz");
  const game::Game game = test::game_of(nim);
  REQUIRE(game.rules.size() == 8);
  for (const game::Rule& rule : game.rules) {
    const std::string formula(game.source->text(rule.formula->span));
    INFO(formula);
    CHECK(verdict_on_nim_with(formula) == "valid");
  }
}

}  // namespace
}  // namespace gdlz::explore
