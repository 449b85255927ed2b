#pragma once

#include <cstdint>
#include <cstdlib>
#include <string>
#include <vector>

#include "game/load.hpp"

namespace gdlz::test {

// The first `usual` seeds, unless the environment has GDLZ_SEEDS=COUNT or GDLZ_SEEDS=FIRST..LAST.
inline std::vector<std::uint64_t> seeds(std::uint64_t usual) {
  std::uint64_t first = 1;
  std::uint64_t last = usual;
  if (const char* const variable = std::getenv("GDLZ_SEEDS")) {
    const std::string text = variable;
    const std::size_t dots = text.find("..");
    if (dots != std::string::npos) first = std::stoull(text);
    last = std::stoull(dots == std::string::npos ? text : text.substr(dots + 2));
  }
  std::vector<std::uint64_t> all;
  for (std::uint64_t seed = first; seed <= last; ++seed) all.push_back(seed);
  return all;
}

inline game::Game loaded(const std::string& text) {
  return game::load(decode("random.gdlz", text));
}

}  // namespace gdlz::test
