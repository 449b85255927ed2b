#pragma once

#include <optional>
#include <string>
#include <vector>

#include "game/game.hpp"

namespace gdlz::prove {

// How to speak of all instances of a fluent in GDLZ: `disc(x, y, r)` for `x in 1..8`, and so on.
class FamilyText {
 public:
  struct Column {
    std::string name;  // clashes with none of the game's
    std::string set;
    std::vector<game::Value> values;  // sorted
    bool has_symbols() const { return game::is_symbol(values.front()); }
  };

  // The fluent has an instance.
  FamilyText(const game::Game& game, const game::Fluent& fluent);

  const game::Fluent& fluent() const { return *fluent_; }
  const std::vector<Column>& columns() const { return columns_; }
  // Whether every tuple of the columns' values is an instance.
  bool is_product() const;
  unsigned all_columns() const { return (1U << columns_.size()) - 1; }

  // `x in 1..8, r in agents`, for the columns in the mask.
  std::string binders(unsigned mask) const;
  // `forall x in 1..8: body`, or just the body if the mask is empty.
  std::string quantify(const std::string& quantifier, unsigned mask, const std::string& body) const;
  // `disc(x, y, r)`, or with a value in one column.
  std::string reference(std::optional<std::size_t> column = {}, game::Value value = 0) const;

 private:
  const game::Game* game_;
  const game::Fluent* fluent_;
  std::vector<Column> columns_;
};

// Of the fluents with at least one instance and few columns.
std::vector<FamilyText> families_of(const game::Game& game);

}  // namespace gdlz::prove
