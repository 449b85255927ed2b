#include <doctest/doctest.h>

#include <boost/algorithm/string/replace.hpp>

#include "game/load.hpp"
#include "support/files.hpp"
#include "support/samples.hpp"
#include "verify/verify.hpp"

namespace gdlz::verify {
namespace {

game::Game sample(const std::string& name) {
  return test::load_file(test::project_path("samples/" + name + ".gdlz"));
}

SourcePtr changed(const std::string& text, const std::string& from, const std::string& to) {
  return decode("test.kif", boost::replace_first_copy(text, from, to));
}

std::string tictactoe_rulesheet() {
  return test::read_file(test::project_path("tests/verify/rulesheets/tictactoe.kif"));
}

TEST_CASE("a search is exhaustive only if every state had room and time") {
  const game::Game game = sample("tictactoe");
  const SourcePtr rulesheet = decode("test.kif", tictactoe_rulesheet());
  const auto search = [&](std::uint64_t states, std::uint64_t steps) {
    const Result result = verify_against(
        game, rulesheet,
        {.limits = {.max_states = states}, .search_steps = steps, .random_steps = 10'000});
    CHECK(result.agrees());
    CHECK(result.exhaustive == (result.random_plays == 0));
    return result.exhaustive;
  };
  // Tic-tac-toe has 5478 positions.
  CHECK(search(5478, UINT64_MAX));
  CHECK_FALSE(search(5477, UINT64_MAX));
  CHECK_FALSE(search(5478, 10'000));
}

TEST_CASE("the budget counts the size of a state") {
  const auto is_proved_with = [](const std::string& propositions) {
    const game::Game game = game::load(
        decode("test.gdlz", "agents a; prop done, idle(i in 1.." + propositions +
                                "); action go; legal(a, go); done'; terminal <-> done;"));
    const SourcePtr rulesheet = decode(
        "test.kif", "(role a) (legal a go) (next done) (<= terminal (true done)) (goal a 0)");
    return verify_against(game, rulesheet, {.search_steps = 10'000, .random_plays = 0}).exhaustive;
  };
  CHECK(is_proved_with("10"));
  CHECK_FALSE(is_proved_with("100000"));
}

TEST_CASE("random plays find what lies past the search, and the play is then not called shortest") {
  const Result result = verify_against(
      sample("tictactoe"), changed(tictactoe_rulesheet(), "?r 100) (won", "?r 99) (won"),
      {.limits = {.max_states = 10}});
  const Difference difference = result.difference.value_or(Difference{});
  CHECK(difference.kind == Difference::Kind::goals);
  CHECK_FALSE(difference.shortest);
  CHECK(difference.play.size() == 5);
}

TEST_CASE("a translation is held to what it promises players") {
  const game::Game game = game::load(decode(
      "test.gdlz", "agents a; prop done; action go; legal(a, go); done'; terminal <-> done;"));
  const std::string sound =
      "(role a) (base done) (input a go) (legal a go) (next done) (<= terminal (true done)) (goal "
      "a 0)";
  CHECK(verify_translation(game, decode("test.kif", sound)).exhaustive);
  const std::vector<std::array<std::string, 3>> cases = {
      {"(base done)", "", "`base` lacks done"},
      {"(input a go)", "(input b go)", "`input` lacks the move go of a"},
      {"(goal a 0)", "(<= (goal a 0) terminal)", "the goal of a before the end is not 0 but none"},
  };
  for (const auto& test : cases) {
    const SourcePtr rulesheet = changed(sound, test[0], test[1]);
    CHECK(verdict(verify_translation(game, rulesheet)) == test[2]);
    CHECK(verify_against(game, rulesheet).exhaustive);
  }
}

TEST_CASE("every sample is the same game as its translations") {
  for (const auto& path : test::sample_games()) {
    const game::Game game = sample(path.stem());
    for (const auto encoding : {encode::Encoding::compact, encode::Encoding::expand}) {
      const bool huge = path.stem() == "million" || path.stem() == "attrition";
      if (huge && encoding == encode::Encoding::expand) continue;
      const Result result =
          verify_translation(game, translation_text(game, {encoding}),
                             {.search_steps = 2'000'000, .random_steps = 500'000});
      CHECK_MESSAGE(result.agrees(), path.string(), ": ", describe(game, result));
    }
  }
}

}  // namespace
}  // namespace gdlz::verify
