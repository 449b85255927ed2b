#pragma once

#include <string>
#include <vector>

#include "explore/move.hpp"

namespace gdlz::verify {

// How a rulesheet writes a game's moves and percepts.
struct Spelling {
  std::vector<std::string> symbols;
  std::vector<std::string> actions;
  std::vector<std::string> percepts;

  // As a translation does.
  static Spelling translated(const game::Game& game);
  // As the file's `kif` items say, or else as the game does, in lower case.
  static Spelling as_written(const game::Game& game);

  // `names` are the actions or the percepts.
  void append_text(const std::vector<std::string>& names, const explore::Move& move,
                   std::string& text) const;
  bool operator==(const Spelling&) const = default;
};

}  // namespace gdlz::verify
