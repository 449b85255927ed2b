#pragma once

#include <optional>
#include <string>
#include <vector>

#include "game/check/context.hpp"
#include "syntax/tree.hpp"

namespace gdlz::game {

// The value of a constant: a number, or a list of values that may have keys.
struct ConstantValue {
  bool is_list = false;
  Value number = 0;
  std::vector<ConstantValue> items;
  std::vector<Value> keys;  // none, or a symbol for each item

  const ConstantValue* item(Value index) const;  // or null
};

// A constant that is nested or has keys. The lists at each depth are that level's rows. Their items
// are numbered end to end, and so are the rows of the next level.
struct Table {
  struct Level {
    bool has_keys = false;
    // The definition from a row and an index to the item's number, or at the last level its value.
    // The first level's takes no row, and it has none if the number is the index.
    std::optional<std::uint32_t> lookup;
    std::uint32_t lengths = 0;  // the list of the rows' lengths, below the first level
  };

  ConstantValue value;
  std::vector<Level> levels;
};

}  // namespace gdlz::game

namespace gdlz::game::check {

// Adds a table to the game. Its items all lie at one depth, and `has_keys` has a flag for each
// level. The span of `name` is given to what is generated.
void add_table(Context& context, const syntax::Name& name, ConstantValue value,
               const std::vector<bool>& has_keys);
std::string form_of_table(const Game& game, const std::string& name);  // such as "cost[i][j]"

// These two serve plain lists too.
ExprPtr item_of_table(Context& context, const syntax::Node& node);
ExprPtr length_of_table(Context& context, const syntax::Node& node);

}  // namespace gdlz::game::check
