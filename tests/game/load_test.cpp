#include "game/load.hpp"

#include <doctest/doctest.h>
#include <fmt/format.h>

#include <array>
#include <string>
#include <vector>

#include "support/files.hpp"
#include "support/samples.hpp"

namespace gdlz::game {
namespace {

using Lines = std::vector<std::string>;

Game loaded(const std::string& text, const LoadOptions& options = {}) {
  return load(decode("g", "agents a, b;\n" + text), options);
}

// Each clause as "kind binders conditions: head".
Lines outline(const Game& game) {
  constexpr std::array kinds = {"legal", "terminal", "wins", "score", "effect"};
  Lines lines;
  for (const Clause& clause : game.clauses) {
    lines.push_back(fmt::format("{} {} {}: {}", kinds.at(static_cast<std::size_t>(clause.kind)),
                                clause.binders.size(), clause.conditions.size(),
                                game.source->text(clause.span)));
  }
  return lines;
}

}  // namespace

TEST_CASE("every sample loads without a warning") {
  for (const auto& path : test::sample_games()) {
    Diagnostics warnings;
    const Game game = test::load_file(path, &warnings);
    CHECK(render(warnings) + game.title == path.stem().string());
  }
}

TEST_CASE("a rule is split into its heads, and keeps its quantifiers") {
  const Game game = loaded(R"(
      prop p(i in 1..1000); var x: 0..9, y: 0..9; action go;
      initial -> x = 0 & y = 1 & legal(b, go);
      forall i in 1..1000: p(i) -> (x > 1 -> !p(i)' & x' = 1) & (wins(a) <-> y = i);
      forall i in 1..2: next p(i) <-> does(a, go);
      terminal -> next (<1, 2> & forall i in 1..3: i > 1 -> p(i));
      forall r in agents: score(r) = x;)");
  CHECK(outline(game) == Lines{"legal 0 1: legal(b, go)", "effect 1 2: !p(i)'",
                               "effect 1 2: x' = 1", "wins 1 2: wins(a)", "effect 1 0: next p(i)",
                               "effect 0 1: <1, 2>", "effect 0 1: <1, 2>", "effect 1 2: p(i)",
                               "score 1 0: score(r) = x"});
  REQUIRE(game.assertions.size() == 1);
  CHECK(game.assertions[0].implied);
  CHECK(game.assertions[0].formula->free_locals.empty());
}

TEST_CASE("<...> goes in the order declared, last index fastest, and skips symbols") {
  const Game game = loaded(R"(
      var m: agents, v(i in {2, 1}, j in 1..i): 0..9;
      initial -> <5, 6, 7, 8> & m = b;
      var late: 0..9;)");
  CHECK(game.initial == State{game.agents[1], 5, 6, 7, 8});
  CHECK(game.fluents[1].instances.row(1) == std::vector<Value>{2, 2});
}

TEST_CASE("the initial state may be given under binders and constant conditions") {
  const Game game = loaded(R"(
      prop p(i in 1..4);
      forall i in 1..4: initial & i % 2 = 0 -> p(i);
      initial -> forall i in 1..4: i = 1 -> p(i);)");
  CHECK(game.initial == State{1, 1, 0, 1});
}

TEST_CASE("constants round down, and follow a replacement") {
  const std::string text = "const n = -7; const l = [n / 2, n % 2, 7 % -2, sum(i in n..0: i)];";
  CHECK(loaded(text).lists[0].items == std::vector<Value>{-4, 1, -1, -28});
  CHECK(loaded(text, {.constants = {{"n", "9"}, {"n", "−2"}}}).lists[0].items ==
        std::vector<Value>{-1, 0, -1, -3});
}

TEST_CASE("a variable with no range takes the bounds, wherever they stand") {
  const std::string text = "var x; initial -> x = 0;";
  CHECK(loaded(text).fluents[0].is_unbounded());
  CHECK(loaded(text + "bounds -1..4;").fluents[0].ranges.at(0).max() == 4);
  CHECK(loaded("bounds -1..4;" + text, {.bounds = {{0, 7}}}).fluents[0].ranges.at(0).max() == 7);
}

TEST_CASE("symbols are declared by sets, and a table is typed by column") {
  const Game game = loaded(R"(
      set prices = {(tea, 2), (cake, 3)}; set sweet = {cake};
      var phase: {buy, eat}; action tea; kif tea = "green-tea";
      initial -> phase = buy;
      assert exists (item, price) in prices: item in sweet & price + 1 = 4;)");
  CHECK(game.symbols == Lines{"a", "b", "tea", "cake", "buy", "eat"});
  CHECK(game.spellings.at("tea") == "green-tea");
}

TEST_CASE("a formula is checked over a loaded game") {
  Game game = loaded("var x: 0..3; initial -> x = 0; define up(n in 1..2) := x' = x + n;");
  const ExprPtr formula = load_formula(game, decode("f", "exists n in 1..2: next up(n)"));
  CHECK((formula->reads.future && formula->reads.state && !formula->reads.move));
  CHECK_THROWS_AS(load_formula(game, decode("f", "up(3)")), Error);
  CHECK_THROWS_AS(load_formula(game, decode("f", "<1, 2>")), Error);
}

}  // namespace gdlz::game
