#include <doctest/doctest.h>

#include <map>

#include "fuzz/targets.hpp"
#include "support/files.hpp"

namespace gdlz::test {

TEST_CASE("the fuzzers' seeds, and the inputs that once broke a target, pass") {
  const std::map<std::string, std::vector<decltype(&fuzz_game)>> targets = {
      {".gdlz", {fuzz_game, fuzz_translate}},
      {".play", {fuzz_play}},
      {".kif", {fuzz_kif, fuzz_import}}};
  for (const auto& file : std::filesystem::directory_iterator(project_path("tests/fuzz/inputs"))) {
    const std::string name = file.path().filename();
    CAPTURE(name);
    const std::string text = read_file(file);
    const std::vector<std::uint8_t> bytes(text.begin(), text.end());
    for (const auto target : targets.at(file.path().extension())) {
      CHECK_NOTHROW(target(bytes.data(), bytes.size()));
    }
  }
}

}  // namespace gdlz::test
