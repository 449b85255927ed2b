#include <doctest/doctest.h>

#include "game/load.hpp"
#include "support/files.hpp"

namespace gdlz::game {

TEST_CASE("every sample loads without a warning") {
  for (const auto& path : test::sample_games()) {
    Diagnostics warnings;
    const Game game = load(decode(path.string(), test::read_file(path)), {}, &warnings);
    CHECK(render(warnings) == "");
    CHECK(game.title == path.stem().string());
  }
}

}  // namespace gdlz::game
