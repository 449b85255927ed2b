#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "game/game.hpp"

namespace gdlz::display {

using game::Value;

// What stands in a cell for one fact.
struct Mark {
  std::string text;     // one letter, where that tells it from the board's others
  std::string meaning;  // `disc(x, y, red)` or `cell(x, y) = red`
  std::string colour;   // for CSS
};

// The instances of a family that differ only in their cell, such as all `disc(x, y, red)`.
struct Layer {
  std::size_t fluent = 0;
  std::vector<Value> arguments;                   // those at `column` and `row` mean nothing
  std::size_t column = 0;                         // the argument that picks the column
  std::size_t row = 0;                            //
  std::vector<std::optional<std::size_t>> slots;  // of each cell, row by row
  std::map<Value, Mark> marks;  // of a proposition's 1, and of a variable's symbols
  std::optional<Mark> number;   // its text goes before a variable's integer
  std::optional<Value> blank;   // the value that is not drawn

  std::optional<Mark> mark_of(Value value) const;
};

// The families over one pair of integer sets, as one picture.
struct Board {
  std::string column_name;
  std::string row_name;
  std::vector<Value> columns;  // from left to right
  std::vector<Value> rows;     // from top to bottom
  std::vector<Layer> layers;
  std::vector<Mark> legend;

  // None where no family has an instance.
  std::optional<std::vector<Mark>> marks_at(const game::State& state, std::size_t cell) const;
};

// How a game's states are shown.
struct Scene {
  explicit Scene(const game::Game& game);

  std::vector<Board> boards;
  std::vector<std::size_t> listed;  // the fluents that are on no board
};

}  // namespace gdlz::display
