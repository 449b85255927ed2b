// Random games are the same games in KIF. A failure prints the game; GDLZ_SEEDS runs more of them.

#include <doctest/doctest.h>

#include <boost/algorithm/string/replace.hpp>
#include <functional>

#include "explore/check.hpp"
#include "seeds.hpp"
#include "support/random_game.hpp"
#include "verify/verify.hpp"

namespace gdlz::test {
namespace {

// Fails with the game's text if `trouble` has any, or throws.
void expect_no_trouble(const std::string& text,
                       const std::function<std::string(const game::Game&)>& trouble) {
  std::string found;
  try {
    found = trouble(loaded(text));
  } catch (const std::exception& error) {
    found = error.what();
  }
  CHECK_MESSAGE(found.empty(), found, "\n", text);
}

void expect_same_game(const std::string& text, const encode::Options& options) {
  INFO("max_table_rows: ", options.max_table_rows);
  expect_no_trouble(text, [&](const game::Game& game) {
    const verify::Result result =
        verify::verify_translation(game, verify::translation_text(game, options));
    return result.exhaustive ? "" : verify::describe(game, result);
  });
}

RandomGameOptions usual_options(std::uint64_t seed) { return {.unbounded = seed % 10 == 0}; }

TEST_CASE("random games have no fault") {
  for (const std::uint64_t seed : seeds(100)) {
    const std::string text = random_game(seed, {.wide = seed % 3 == 0, .unbounded = seed % 5 == 0});
    expect_no_trouble(text, [](const game::Game& game) {
      const explore::CheckResult result = explore::check(game);
      if (!result.faults.empty()) return render(explore::diagnose(game, result.faults.front()));
      return result.exhaustive ? "" : explore::verdict(result);
    });
  }
}

TEST_CASE("random games use every construct") {
  std::string texts;
  for (std::uint64_t seed = 1; seed <= 100; ++seed) texts += random_game(seed, usual_options(seed));
  for (const char* construct :
       {"agents white;", "black;",       "random;",  "bounds ",     " by ",       "2 * i1",
        "weights[(",     ") in offsets", "in 1..i1", "in 1..0",     ": marks",    "define ",
        "assert ",       "forall ",      "exists ",  " <-> ",       "' <-> ",     "next <",
        "next (",        "next !",       "(<",       "initial <->", "initial ->", "(initial",
        "(terminal",     "(wins(",       "(legal(",  "does(",       "^",          "score(",
        "add(",          "sub(",         "min(",     "max(",        "abs(",       "sum(",
        "count(",        "(if ",         " * ",      " / ",         " % ",        "(-(",
        "-mover",        " != ",         " >= ",     "false",       "∀",          "○",
        "größe"}) {
    CHECK_MESSAGE(texts.find(construct) != std::string::npos, std::string(construct));
  }
}

TEST_CASE("expand keeps random games") {
  for (const std::uint64_t seed : seeds(100)) {
    expect_same_game(random_game(seed, usual_options(seed)), {encode::Encoding::expand});
  }
}

TEST_CASE("compact keeps random games") {
  for (const std::uint64_t seed : seeds(100)) {
    expect_same_game(random_game(seed, usual_options(seed)), {encode::Encoding::compact});
  }
}

TEST_CASE("digits keep random games") {
  for (const std::uint64_t seed : seeds(100)) {
    expect_same_game(random_game(seed), {.max_table_rows = 4 + seed % 17});
  }
}

// With a clock that goes round, `initial` can hold again. Plays may then be endless.
TEST_CASE("random games that come back to earlier states are kept") {
  for (const std::uint64_t seed : seeds(20)) {
    std::string text = random_game(seed);
    boost::replace_first(text, "= clock + 1;", "= (clock + 1) % 2;");
    expect_no_trouble(text, [](const game::Game& game) {
      for (const auto encoding : {encode::Encoding::compact, encode::Encoding::expand}) {
        const verify::Result result =
            verify::verify_translation(game, verify::translation_text(game, {encoding}),
                                       {.limits = {.max_states = 100}, .random_plays = 0});
        if (!result.agrees()) return verify::describe(game, result);
      }
      return std::string();
    });
  }
}

TEST_CASE("wide random games are kept") {
  for (const std::uint64_t seed : seeds(20)) {
    encode::Options options;
    // With its few states listed, such a game would need no digits.
    if (seed % 2 == 0) options.skipped_passes = {"ranges"};
    expect_same_game(random_game(seed, {.wide = true}), options);
  }
}

}  // namespace
}  // namespace gdlz::test
