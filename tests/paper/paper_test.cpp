// The paper encoding: the same game as its source and as the other encodings, with nothing folded.

#include <doctest/doctest.h>

#include "gdl/write.hpp"
#include "properties/seeds.hpp"
#include "support/files.hpp"
#include "support/random_game.hpp"
#include "verify/census.hpp"
#include "verify/verify.hpp"

namespace gdlz::test {
namespace {

using encode::Encoding;

std::string kif_of(const game::Game& game, Encoding encoding, const Limits& limits = {}) {
  return gdl::write(encode::encode(game, {encoding, limits}));
}

template <class Played>
std::string census_of(const Played& played) {
  std::string lines;
  verify::census(played, {.depth = 7}, [&](std::string_view line) { lines += line; });
  return lines;
}

void check_same_game(const game::Game& game, const Limits& limits = {}) {
  const verify::Result result =
      verify::verify_translation(game, verify::translation_text(game, {Encoding::paper, limits}));
  CHECK_MESSAGE((result.agrees() && result.exhaustive), verify::describe(game, result));
}

std::size_t occurrences(const std::string& text, const std::string& part) {
  std::size_t count = 0;
  for (auto at = text.find(part); at != std::string::npos; at = text.find(part, at + 1)) ++count;
  return count;
}

TEST_CASE("paper, expand and compact give the same census on random games") {
  const Limits limits{.max_rules = 1'000'000};
  const std::vector<std::uint64_t> all = seeds(24);
  std::size_t translated = 0;
  for (const std::uint64_t seed : all) {
    const game::Game game = loaded(random_game(seed));
    INFO("seed ", seed, "\n", game.source->text());
    std::string paper;
    try {
      paper = kif_of(game, Encoding::paper, limits);
    } catch (const Error& error) {
      CHECK(error.kind() == Error::Kind::limit);
      continue;
    }
    ++translated;
    const std::string expected = census_of(game);
    CHECK(census_of(decode("paper.kif", paper)) == expected);
    CHECK(census_of(decode("expand.kif", kif_of(game, Encoding::expand))) == expected);
    CHECK(census_of(decode("compact.kif", kif_of(game, Encoding::compact))) == expected);
    check_same_game(game, limits);
  }
  CHECK(2 * translated >= all.size());
}

TEST_CASE("the paper's Nim keeps every case of removeVar, true or false") {
  const game::Game game = loaded(read_file(project_path("samples/nim_paper.gdlz")));
  check_same_game(game);
  const std::string kif = kif_of(game, Encoding::paper);
  // s ≤ heap_1 is s < heap_1 ∨ s = heap_1: for 5 values of s, 6 cases each.
  for (int s = 1; s <= 5; ++s) {
    for (int q = 0; q <= 5; ++q) {
      const std::string rest = " " + std::to_string(s) + " " + std::to_string(q) +
                               ") (true (heap 1 " + std::to_string(q) + ")))";
      CHECK(occurrences(kif, "(smaller" + rest) == 1);
      CHECK(occurrences(kif, "(equal" + rest) == 1);
    }
  }
  for (const char* fact : {"(succ 4 5)", "(prec 5 4)", "(bigger 5 0)"})
    CHECK(occurrences(kif, fact) == 1);
}

TEST_CASE("a head is told from its guard where a disjunction has one case") {
  check_same_game(loaded(R"(
    agents a;
    var x: 3..3, mover: agents, step: {early, late};
    prop lit(i in 3..3);
    action go(n in 3..3), stop;
    initial -> x = 3 & mover = a & step = early;
    terminal <-> step = late & lit(x);
    legal(mover, go(x));
    legal(a, go(x)) -> legal(mover, stop);
    does(mover, go(x)) -> lit(x)' & x' = x;
    lit(3) | does(a, stop) -> step' = late & lit(3)';
  )"));
}

TEST_CASE("recursion, chance and percepts are kept") {
  check_same_game(loaded(read_file(project_path("tests/path/games/ring.gdlz"))));
}

TEST_CASE("a win may depend on another's in one rule for all agents") {
  for (const char* rule :
       {"wins(r) <-> r = a & done | r = b & !wins(a)", "r = b & !wins(a) -> wins(r)",
        "r = b -> !wins(a) -> wins(r)", "(r = b -> !wins(a)) & done -> wins(r)",
        "done & (r = a | !(r = b & wins(a))) -> wins(r)"}) {
    check_same_game(
        loaded(std::string("agents a, b; prop done; action go; terminal <-> done; done';"
                           "legal(a, go) & legal(b, go); forall r in agents: ") +
               rule + ";"));
  }
}

TEST_CASE("comparisons outside I have their true values") {
  check_same_game(loaded(R"(
    agents a;
    var x: 0..2;
    action up, far;
    initial -> x = 0;
    terminal <-> x * 10 = 20;
    wins(a) <-> x - 9 < -3;
    legal(a, up);
    legal(a, far) <-> x + 7 > 7 & 4 / x != 2;
    x' = x + 1;
  )"));
}

}  // namespace
}  // namespace gdlz::test
