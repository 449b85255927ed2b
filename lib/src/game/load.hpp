#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "game/game.hpp"
#include "source/diagnostic.hpp"

namespace gdlz::game {

struct LoadOptions {
  // -D: a constant's name, and the text of its new value. An unknown name is a usage Error.
  std::vector<std::pair<std::string, std::string>> constants;
  std::optional<std::pair<Value, Value>> bounds;  // --bounds
  Limits limits;
};

// Parses and checks a game. Throws an Error with all the errors found; appends to `warnings`.
Game load(const SourcePtr& source, const LoadOptions& options = {},
          Diagnostics* warnings = nullptr);

// Checks any closed formula over the game's signature, and adds its bound names to the game.
// Its spans point into `source`.
ExprPtr load_formula(Game& game, const SourcePtr& source, const Limits& limits = {});

}  // namespace gdlz::game
