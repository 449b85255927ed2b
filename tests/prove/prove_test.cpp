#include "prove/prove.hpp"

#include <doctest/doctest.h>
#include <fmt/format.h>

#include "explore/games.hpp"

namespace gdlz::prove {
namespace {

using test::game_of;
using test::replaced;
using test::sample_text;

// `proved`, or `kind:length` for each fault that is found, or `kind?` for each that is open.
std::string outcome_of(const std::string& text, const game::LoadOptions& load = {}) {
  const Outcome outcome =
      prove(game_of(text, load), {.sample_steps = 4'000'000, .unrolling_steps = 20'000'000});
  std::vector<std::string> parts;
  for (const explore::Fault& fault : outcome.faults)
    parts.push_back(fmt::format("{}:{}", kind_name(fault.kind), fault.play.size()));
  if (!parts.empty()) return fmt::format("{}", fmt::join(parts, " "));
  for (const explore::OpenFault& open : outcome.proof.open)
    parts.push_back(fmt::format("{}?", kind_name(open.kind)));
  return parts.empty() ? "proved" : fmt::format("{}", fmt::join(parts, " "));
}

void expect_outcomes(const std::vector<std::pair<std::string, std::string>>& cases) {
  for (const auto& each : cases) {
    INFO(each.first);
    CHECK(outcome_of(each.first) == each.second);
  }
}

TEST_CASE("games of real size are proved with no help") {
  CHECK(outcome_of(sample_text("connect_four.gdlz"),
                   {.constants = {{"columns", "12"}, {"rows", "12"}}}) == "proved");
  const Outcome oware = prove(game_of(sample_text("oware.gdlz")), {});
  CHECK(oware.faults.empty());
  CHECK(oware.proof.open.empty());
  // The sample stops after 12 moves, which a proof that unrolls must say.
  CHECK((oware.proof.method == explore::Proof::Method::induction || oware.proof.depth == 12U));
  const std::string heaps = fmt::format("[{}]", fmt::join(std::vector(10, 1000), ", "));
  CHECK(outcome_of(replaced(sample_text("nim.gdlz"), "assert turn", "// "),
                   {.constants = {{"k", "10"}, {"gamma", heaps}}}) == "proved");
  const Outcome kalah = prove(game_of(sample_text("kalah.gdlz")), {});
  CHECK(kalah.proof.open.empty());
  CHECK(kalah.proof.invariants ==
        std::vector<std::string>{"hand + sum(p in places: pile(p)) = 30"});
  CHECK(kalah.proof.ranking == std::vector<std::string>{"-step"});
}

TEST_CASE("a fault that only purposeful play reaches is found") {
  CHECK(outcome_of(test::read_file(test::project_path("tests/prove/games/dead_heat.gdlz"))) ==
        "score:12");
}

TEST_CASE("each kind of fault is found by unrolling, with a shortest play") {
  const std::string counting =
      "agents a; var x: 0..9 = 0; prop p; action up(n in 1..2); forall n in 1..2: legal(a, up(n));";
  const std::string adding = counting + "forall n in 1..2: does(a, up(n)) -> x' = x + n;";
  const std::string sound = adding + "terminal <-> x >= 6;";
  expect_outcomes({
      {sound, "proved"},
      {adding + "terminal <-> x = 9;", "range:5"},
      {sound + "x = 3 -> x' = 5;", "conflict:3"},
      {sound + "x = 1 -> p'; x < 2 -> !p';", "conflict:2"},
      {sound + "prop q(i in 0..4); q(x)';", "undefined:4"},
      {sound + "score(a) = 9 / (7 - x);", "undefined:4"},
      {sound + "x = 6 -> score(a) = 1;", "score:4"},
      {sound + "score(a) = 1; x = 7 -> score(a) = 2;", "score:4"},
      {sound + "score(a) = 5 - x;", "score:3"},
      {counting + "forall n in 1..2: does(a, up(n)) -> x' = (x + n) % 7;", "endless:4"},
      {sound + "assert x != 5;", "assertion:3"},
      {sound + "x = 5 -> terminal;", "assertion:3"},
      {sound + "assert x' > x & (terminal -> next false);", "proved"},
      {sound + "assert does(a, up(2)) -> x != 3;", "assertion:3"},
      {sound + "assert x = 1 -> next next x != 5;", "assertion:3"},
  });
}

TEST_CASE("moves over wide sets are not written out") {
  const auto bids = [](const std::string& condition) {
    return "agents a; var cash: 0..1000000 = 1000000; action bid(n in 1..1000000);"
           "terminal <-> cash = 0; forall n in 1..1000000: " +
           condition + " -> legal(a, bid(n)) & (does(a, bid(n)) -> cash' = cash - n);";
  };
  expect_outcomes({
      {bids("n <= cash"), "proved"},
      {bids("cash - 3 < n <= cash"), "proved"},
      {bids("cash - 3 < n < cash"), "stuck:1"},
      {bids("cash - 3 < n <= cash + 1"), "range:2"},
  });
}

TEST_CASE("a fault beyond the unrolling is open, and never proved") {
  const std::string far = "agents a; var x: 0..5000 = 0; action go; legal(a, go); x' = x + 3;";
  const std::string unbounded = "agents a; var x = 0; action go; legal(a, go); x' = x + 3;";
  expect_outcomes({
      {far + "terminal <-> x = 4998;", "proved"},
      {far + "terminal <-> x = 4999;", "range?"},
      {unbounded + "terminal <-> x > 1000000;", "proved"},
      {unbounded + "terminal <-> x < 0;", "endless?"},
  });
}

TEST_CASE("an assertion of the author is used once it is proved") {
  const std::string squares =
      "agents a; var n: 0..1000 = 0, x: 0..1000000 = 0; action go; legal(a, go);"
      "n' = n + 1 & x' = x + 2 * n + 1; terminal <-> n = 1000;";
  expect_outcomes({{squares, "range?"}, {squares + "assert x = n * n;", "proved"}});
}

TEST_CASE("chance, recursion and percepts") {
  const std::string dice =
      "agents a; chance die; var x: 0..20 = 0; action noop, show(n in 1..6); legal(a, noop);"
      "forall n in 1..6: legal(die, show(n)) & (does(die, show(n)) -> x' = x + n);";
  // Two cells that are on support each other, but the least fixed point needs the first.
  const std::string chain =
      "agents a; prop on(i in 1..4); action put(i in 1..4);"
      "define lit(i in 1..4) := on(i) & (i = 1 | lit(i - 1) | lit(i + 1));"
      "forall i in 1..4: (legal(a, put(i)) <-> !on(i)) & (does(a, put(i)) -> on(i)');"
      "terminal <-> lit(4);";
  expect_outcomes({
      {dice + "terminal <-> x >= 15;", "proved"},
      {dice + "terminal <-> x >= 16;", "range:4"},
      {dice + "terminal <-> x >= 15; percept six; does(die, show(6)) -> sees(a, six);",
       "knowledge?"},
      {chain, "proved"},
      {chain + "assert on(2) & on(3) -> lit(2);", "assertion:2"},
  });
}

TEST_CASE("the prover shortens the play that makes a formula false") {
  const game::Game game = explore::with_formula(game_of(sample_text("connect_four.gdlz")),
                                                decode("formula", "!wins(black)"));
  const explore::CheckResult result =
      check(game, {.limits = {.max_states = 100}, .random_steps = 1'000'000, .has_formula = true},
            Method::both);
  REQUIRE(result.counterexample() != nullptr);
  CHECK(result.counterexample()->play.size() == 8);
  CHECK(result.is_shortest(*result.counterexample()));
}

}  // namespace
}  // namespace gdlz::prove
