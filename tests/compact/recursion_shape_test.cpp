#include "encode/recursion_shape.hpp"

#include <doctest/doctest.h>

#include "game/load.hpp"

namespace gdlz::encode {
namespace {

RecursionShape shape_of(const std::string& definition) {
  const game::Game game = game::load(std::make_shared<const Source>(
      "shape.gdlz",
      "agents a; set side = 1..8; prop on(x in side, y in side); action go;"
      "legal(a, go); on(1, 1)'; terminal <-> on(1, 1);" +
          definition));
  return recursion_shape(game, game.definitions.size() - 1, {});
}

TEST_CASE("a walk in a direction that is passed on has no cycle") {
  const RecursionShape shape =
      shape_of("define open(x in side, d in {-1, 1}) := on(x, 1) | !on(x, 2) & open(x + d, d);");
  CHECK(shape.rounds == 8);
  CHECK(!shape.is_cyclic);
  CHECK(!shape.is_exponential);
  CHECK(shape.is_passed_on == std::vector{false, true});
}

TEST_CASE("a flood may take a round for each square") {
  const RecursionShape shape = shape_of(
      "define wet(x in side, y in side) := on(x, y) & (x = 1 & y = 1 |"
      "  exists u in x - 1..x + 1, v in y - 1..y + 1: wet(u, v));");
  CHECK(shape.rounds == 64);
  CHECK(shape.is_cyclic);
}

TEST_CASE("an argument that reads the state may be anything") {
  const RecursionShape shape =
      shape_of("define hop(x in side) := on(x, 1) | hop(if on(x, 2) then 1 else 2);");
  CHECK(shape.rounds == 8);
  CHECK(shape.is_cyclic);
}

TEST_CASE("two of the parameters bound a count over the board with 64 million instances") {
  const RecursionShape shape = shape_of(
      "define total(x in side, y in side, m in 0..999, n in 0..999) :="
      "  x = 8 & y = 8 & m = 0 & n = 0 | on(x, y) & total(x, y + 1, m - 1, n)"
      "  | !on(x, y) & total(x, y + 1, m, n - 1) | y = 8 & total(x + 1, 1, m, n);");
  CHECK(shape.rounds == 64);
  CHECK(!shape.is_cyclic);
}

}  // namespace
}  // namespace gdlz::encode
