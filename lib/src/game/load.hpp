#pragma once

#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "game/game.hpp"
#include "source/diagnostic.hpp"

namespace gdlz::game {

// How the files of `include` items are reached, since the library opens none itself.
struct FileReader {
  // The bytes of a file. Throws an Error if it cannot be read.
  std::function<std::string(const std::string& path)> read;
  // The same text for all paths to one file. Without it, paths are compared as they are spelled.
  std::function<std::string(const std::string& path)> canonical;
};

struct LoadOptions {
  // -D: a constant's name, and the text of its new value. An unknown name is a usage Error.
  std::vector<std::pair<std::string, std::string>> constants;
  std::optional<std::pair<Value, Value>> bounds;  // --bounds
  Limits limits;
  FileReader files;
};

// Parses and checks a game. Throws an Error with all the errors found; appends to `warnings`.
Game load(const SourcePtr& main_file, const LoadOptions& options = {},
          Diagnostics* warnings = nullptr);

// Checks any closed formula over the game's signature, and adds its bound names to the game.
// Its spans point into `source`.
ExprPtr load_formula(Game& game, const SourcePtr& source, const Limits& limits = {});
// The same for a formula or a term.
ExprPtr load_expression(Game& game, const SourcePtr& source, const Limits& limits = {});

}  // namespace gdlz::game
