// Our own evaluator orders literals as it likes. A Prolog player does not, so it is asked too.

#include <doctest/doctest.h>
#include <fmt/format.h>
#include <unistd.h>

#include <fstream>

#include "seeds.hpp"
#include "support/files.hpp"
#include "support/random_game.hpp"
#include "verify/census.hpp"
#include "verify/verify.hpp"

namespace gdlz::test {
namespace {

constexpr int census_depth = 9;

// One run of SWI-Prolog for all the rulesheets, since it is slow to start.
std::string prolog_censuses(const std::vector<SourcePtr>& rulesheets) {
  const auto folder =
      std::filesystem::temp_directory_path() / fmt::format("gdlz-prolog-{}", getpid());
  std::filesystem::create_directory(folder);
  std::string command = fmt::format("cd '{}' && swipl '{}' census {}", folder.string(),
                                    project_path("tests/engines/player.pl").string(), census_depth);
  for (std::size_t i = 0; i < rulesheets.size(); ++i) {
    std::ofstream(folder / fmt::format("{}.kif", i)) << rulesheets[i]->text();
    command += fmt::format(" {}.kif", i);
  }
  CHECK(std::system((command + " > output 2>&1").c_str()) == 0);
  std::string output = read_file(folder / "output");
  std::filesystem::remove_all(folder);
  return output;
}

TEST_CASE("SWI-Prolog gives random games their census") {
  for (const std::uint64_t seed : seeds(6)) {
    const std::string text = random_game(seed, {.products = false});
    const game::Game game = loaded(text);
    std::string census;
    verify::census(game, {census_depth}, [&](std::string_view line) { census += line; });
    const std::string found =
        prolog_censuses({verify::translation_text(game, {encode::Encoding::expand}),
                         verify::translation_text(game, {encode::Encoding::compact}),
                         verify::translation_text(game, {.max_table_rows = 4 + seed % 17})});
    CHECK_MESSAGE(found == fmt::format("{0}\n{0}\n{0}", census), text);
  }
}

}  // namespace
}  // namespace gdlz::test
