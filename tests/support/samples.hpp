#pragma once

#include "game/load.hpp"
#include "support/files.hpp"

namespace gdlz::test {

// A game from a file, with the parts that it includes.
inline game::Game load_file(const std::filesystem::path& path, Diagnostics* warnings = nullptr) {
  return game::load(decode(path.string(), read_file(path)), {.files = {.read = read_file}},
                    warnings);
}

}  // namespace gdlz::test
