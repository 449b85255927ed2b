#include "explore/check.hpp"

#include <doctest/doctest.h>

#include "explore/games.hpp"
#include "explore/play.hpp"
#include "support/samples.hpp"

namespace gdlz::explore {
namespace {

using test::game_of;
using test::sample_text;

// One agent adds 1 or 2 to x.
const std::string counting =
    "agents a; var x: 0..9; prop p; action up(n in 1..2); initial -> x = 0;"
    "forall n in 1..2: legal(a, up(n));";
const std::string adding = counting + "forall n in 1..2: does(a, up(n)) -> x' = x + n;";
const std::string sound = adding + "terminal <-> x >= 6;";

// `kind:length` for each fault.
std::string faults_of(const CheckResult& result) {
  std::string text;
  for (const Fault& fault : result.faults) {
    text += (text.empty() ? "" : " ") + std::string(kind_name(fault.kind)) + ':' +
            std::to_string(fault.play.size());
  }
  return text;
}

TEST_CASE("each kind of fault is found, with a shortest play that replays") {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {sound, ""},
      {adding + "terminal <-> x = 9;", "range:5"},
      {sound + "x = 3 -> x' = 5;", "conflict:3"},
      {sound + "x = 1 -> p'; x < 2 -> !p';", "conflict:2"},
      {sound + "prop q(i in 0..1); forall i in 0..3: q(i / 2)' <-> x = i;", "conflict:1"},
      {sound + "var y: 0..9; initial -> y = 0; y' = 2 / abs(x - 4);", "undefined:3"},
      {sound + "prop q(i in 0..4); q(x)';", "undefined:4"},
      {sound + "score(a) = 9 / (7 - x);", "undefined:4"},
      {"agents a, b; var x: 0..3; action go; initial -> x = 0; x' = x + 1; terminal <-> x = 3;"
       "legal(a, go); x < 2 -> legal(b, go);",
       "stuck:2"},
      {sound + "x = 6 -> score(a) = 1;", "score:4"},
      {sound + "score(a) = 1; x = 7 -> score(a) = 2;", "score:4"},
      {sound + "score(a) = 15 * x;", "score:4"},
      {sound + "score(a) = 5 - x;", "score:3"},
      {counting + "terminal <-> x = 9;", "endless:1"},
      {counting + "forall n in 1..2: does(a, up(n)) -> x' = (x + n) % 7;", "endless:4"},
      // The nearest cycle, 0 1 2 3 4 5, is not the one with the shortest play.
      {counting + "does(a, up(1)) | x != 2 -> x' = (x + 1) % 6;", "endless:3"},
      {sound + "assert x != 5;", "assertion:3"},
      {sound + "x = 5 -> terminal;", "assertion:3"},
      {adding + "forall n in 6..7: terminal <-> x = n;", "assertion:3"},
      {sound + "assert x' > x;", ""},
      {sound + "assert does(a, up(2)) -> x != 3;", "assertion:3"},
      {sound + "assert x = 1 -> next next x != 5;", "assertion:3"},
      {sound + "assert terminal -> next false;", ""},
      {sound + "assert terminal <-> !exists n in 1..2: does(a, up(n));", ""},
      {adding + "terminal <-> x = 9; assert x != 1; score(a) = 200;",
       "assertion:1 range:5 score:5"},
  };
  for (const auto& each : cases) {
    const auto& [text, expected] = each;
    INFO(each.first);
    const game::Game game = game_of(text);
    const CheckResult result = check(game);
    CHECK(result.exhaustive);
    CHECK(faults_of(result) == expected);
    Model model(game);
    for (const Fault& fault : result.faults) {
      const Replay again = replay(model, decode("fault.play", write_play(game, fault.play)));
      CHECK(again.path.moves.size() + (again.fault ? 1 : 0) == fault.play.size());
      CHECK(again.fault.value_or(fault).kind == fault.kind);
    }
  }
}

TEST_CASE("rule 7 of the paper's Figure 1 allows an endless play") {
  const game::Game game = game_of(test::replaced(
      sample_text("nim_paper.gdlz"), "h1 ∈ 0..5, h2 ∈ 0..3, r", "h1 ∈ 1..5, h2 ∈ 1..3, r"));
  const CheckResult result = check(game);
  // One move empties a heap. After it nothing changes but the turn.
  REQUIRE(faults_of(result) == "endless:3");
  Model model(game);
  const Path path = replay(model, result.faults[0].play).path;
  CHECK(path.states[1] == path.states[3]);
}

TEST_CASE("the figures of tic-tac-toe and Nim are the known ones") {
  const CheckResult noughts = check(game_of(sample_text("tictactoe.gdlz")));
  CHECK(verdict(noughts) == "proved on all 5478 states");
  CHECK(noughts.moves == 16167);
  const CheckResult nim = check(game_of(sample_text("nim.gdlz")));
  CHECK(nim.longest_play == 5 + 3);
  CHECK(nim.widest_choice == 5 + 3);
  CHECK(nim.variables.at(1).values == std::vector<Value>{0, 1, 2, 3});
}

TEST_CASE("no sample has a fault") {
  for (const auto& path : test::sample_games()) {
    INFO(path.string());
    CHECK(faults_of(check(test::load_file(path), quick_check_options())).empty());
  }
}

TEST_CASE("a search is exhaustive exactly when all states fit") {
  const game::Game game = game_of(sound);
  const auto with_states = [&](std::uint64_t most) {
    return verdict(check(game, {.limits = {.max_states = most}, .random_steps = 10'000}));
  };
  CHECK(with_states(8) == "proved on all 8 states");
  CHECK(with_states(7) == "no fault in 7 states; not exhaustive");
}

TEST_CASE("random plays find what lies beyond the search, and the same each time") {
  const CheckOptions options{.limits = {.max_states = 2}, .random_steps = 100'000};
  const game::Game game = game_of(adding + "terminal <-> x = 9;");
  const CheckResult result = check(game, options);
  REQUIRE(result.has(Fault::Kind::range));
  CHECK(result.faults[0].play == check(game, options).faults.at(0).play);
  CHECK(check(game_of(counting + "x' = (x + 1) % 10;"), options).has(Fault::Kind::endless));
}

TEST_CASE("some plays are finished though their steps pass the budget") {
  const game::Game game = game_of(sound);
  const CheckResult result = check(game, {.search_steps = 1, .random_steps = 1});
  CHECK(result.random_plays == 3);
  CHECK(result.longest_play >= 3);
  const CheckResult none =
      check(game, {.search_steps = 1, .random_steps = 1, .finishing_steps = 20});
  CHECK(none.random_plays == 0);
  CHECK(none.warnings.at(0).message.starts_with("no play was finished"));
}

TEST_CASE("a formula is decided over all stages of all plays") {
  const auto decide = [](const std::string& formula, std::uint64_t states = 100) {
    const game::Game game = with_formula(game_of(sound), decode("formula", formula));
    return check(game,
                 {.limits = {.max_states = states}, .random_steps = 50'000, .has_formula = true});
  };
  CHECK(decide("x <= 7").formula_holds() == true);
  CHECK(decide("x' > x & next x > 0").formula_holds() == true);
  CHECK(faults_of(decide("x <= 6")) == "assertion:4");
  CHECK(faults_of(decide("x = 2 -> next next x < 6")) == "assertion:3");
  CHECK(decide("x <= 6").formula_holds() == false);
  CHECK(!decide("x <= 7", 2).formula_holds().has_value());
  const CheckResult by_plays = decide("x = 5 -> x' = 6", 2);
  REQUIRE(by_plays.counterexample() != nullptr);
  CHECK(!by_plays.is_shortest(*by_plays.counterexample()));
}

TEST_CASE("a stopped search returns what it knows") {
  const CheckResult result = check(game_of(sample_text("connect_four.gdlz")),
                                   {.progress = [](std::uint64_t states) { return states < 100; }});
  CHECK(result.interrupted);
  CHECK(!result.exhaustive);
  CHECK(result.states >= 100);
}

TEST_CASE("the quick check refuses a fault, but only warns of an assertion") {
  CHECK_THROWS_AS(quick_check(game_of(adding + "terminal <-> x = 9;")), Error);
  Diagnostics warnings;
  CHECK(quick_check(game_of(sound + "assert x != 5;"), {}, &warnings).exhaustive);
  CHECK(warnings.at(0).severity == Severity::warning);
}

}  // namespace
}  // namespace gdlz::explore
