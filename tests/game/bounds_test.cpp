#include "game/bounds.hpp"

#include <doctest/doctest.h>
#include <fmt/format.h>

#include <random>
#include <string>
#include <utility>
#include <vector>

#include "game/constant.hpp"
#include "game/load.hpp"

namespace gdlz::game {
namespace {

Game game_with_term(const std::string& term) {
  return load(decode("g",
                     "agents a, b; const l = [4, -2, 9]; var u, v(n in 1..2): 0..10 * n;"
                     "initial -> <0, 0, 0>; define t(i in -4..5, j in -2..3) := " +
                         term + ";"));
}

std::string random_term(std::mt19937& random, int depth) {
  const std::vector<std::string> leaves = {"i", "j", "3", "-2", "l[j]", "abs(i)"};
  const std::vector<std::string> forms = {"({} + {})",
                                          "({} - {})",
                                          "({} * {})",
                                          "({} / {})",
                                          "({} % {})",
                                          "min({}, {})",
                                          "max({}, {})",
                                          "(if i < j then {} else {})",
                                          "sum(k{2} in j..{0}: {1})"};
  if (depth == 0) return leaves[random() % leaves.size()];
  const std::string& form = forms[random() % forms.size()];
  const std::string left = random_term(random, depth - 1);
  return fmt::format(fmt::runtime(form), left, random_term(random, depth - 1), depth);
}

// The bindings under which the definition's value is outside its bounds.
int misses(const Game& game) {
  const Definition& definition = game.definitions[0];
  const Bounds bounds = BoundsAnalysis(game).of(*definition.body);
  Constants constants(game);
  int count = 0;
  constants.for_each(definition.binders, [&] {
    const auto value = constants.value(*definition.body);
    if (value && !bounds.contains(*value)) ++count;
    return true;
  });
  return count;
}

}  // namespace

TEST_CASE("the bounds of terms are those worked out by hand") {
  const std::vector<std::pair<std::string, std::pair<Value, Value>>> cases = {
      {"i - j", {-7, 7}},
      {"i * j", {-12, 15}},
      {"i / 2", {-2, 2}},
      {"i / j", {-5, 5}},
      {"i % -3", {-2, 0}},
      {"abs(i - 6)", {1, 10}},
      {"l[j + 4]", {-2, 9}},
      {"v(1)", {0, 10}},
      {"v(j)", {0, 20}},
      {"sum(n in 1..3: v(1) + 1)", {3, 33}},
      {"count(n in 1..j: n = i)", {0, 3}},
  };
  for (const auto& [term, expected] : cases) {
    const Game game = game_with_term(term);
    const Bounds bounds = BoundsAnalysis(game).of(*game.definitions[0].body);
    CHECK(std::pair(bounds.low, bounds.high) == expected);
  }
}

TEST_CASE("bounds miss no value") {
  std::mt19937 random(2);
  for (int i = 0; i < 400; ++i) {
    const std::string term = random_term(random, 1 + i % 2);
    CAPTURE(term);
    CHECK(misses(game_with_term(term)) == 0);
  }
}

TEST_CASE("only known bounds can pass 64 bits") {
  CHECK_NOTHROW(game_with_term("u * u * 9223372036854775807"));
  CHECK_NOTHROW(game_with_term("v(1) * 922337203685477580"));
  CHECK_THROWS_AS(game_with_term("v(2) * 922337203685477580 / 100"), Error);
}

}  // namespace gdlz::game
