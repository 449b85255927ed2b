#pragma once

#include <string>

#include "game/load.hpp"
#include "support/files.hpp"

namespace gdlz::test {

inline game::Game game_of(const std::string& text, const game::LoadOptions& options = {}) {
  return game::load(decode("game.gdlz", text), options);
}

inline std::string sample_text(const std::string& name) {
  return read_file(project_path("samples") / name);
}

inline std::string replaced(std::string text, const std::string& old_part,
                            const std::string& new_part) {
  return text.replace(text.find(old_part), old_part.size(), new_part);
}

}  // namespace gdlz::test
