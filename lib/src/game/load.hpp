#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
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

// Where each name of a text is declared and used, for editors.
struct NameIndex {
  struct Occurrence {
    Span span;              // of the name alone
    Span declaration;       // equal to `span` where the name is declared or bound
    std::string_view kind;  // such as "a proposition"
  };
  SourcePtr source;                     // with the included files
  std::vector<Occurrence> occurrences;  // in the order of the text
};

struct LoadOptions {
  // -D: a constant's name, and the text of its new value. An unknown name is a usage Error.
  std::vector<std::pair<std::string, std::string>> constants;
  std::optional<std::pair<Value, Value>> bounds;  // --bounds
  Limits limits;
  FileReader files;
  NameIndex* names = nullptr;  // filled even when the text has errors
};

// Parses and checks a game. Throws an Error with all the errors found; appends to `warnings`.
Game load(const SourcePtr& source, const LoadOptions& options = {},
          Diagnostics* warnings = nullptr);

// Checks any closed formula over the game's signature, and adds its bound names to the game.
// Its spans point into `source`.
ExprPtr load_formula(Game& game, const SourcePtr& source, const Limits& limits = {});

}  // namespace gdlz::game
