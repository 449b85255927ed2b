#pragma once

#include <algorithm>
#include <optional>
#include <stdexcept>

#include "encode/compact/datalog.hpp"
#include "game/expr.hpp"

namespace gdlz::encode::compact {

// The game is beyond this encoding. The driver adds the place, and makes it a limit Error.
struct TooLarge : std::runtime_error {
  explicit TooLarge(const std::string& what, std::string what_to_do = {})
      : std::runtime_error(what), hint(std::move(what_to_do)) {}

  std::string hint;  // empty if --max-rules is the limit
};

// No other encoding could list them either, so the hint names none.
inline TooLarge too_many_values(const std::string& name) {
  return TooLarge(
      (name.empty() ? "a move's parameter" : "'" + name + "'") + " has too many values to list",
      "KIF has a fact for each: give it a smaller set, or choose it in several moves");
}

using game::Op;

// These throw TooLarge near the end of 64 bits.
Value plus(Value left, Value right);
Value times(Value left, Value right);
// None for a division by zero.
std::optional<Value> compute(Op operation, Value left, Value right);

// All that the operation can give, and for large operands perhaps more.
Values results(Op operation, const Values& left, const Values& right);
Values absolute(const Values& values);
// The greatest absolute value.
inline Value magnitude(const Values& values) { return std::max(-values.min(), values.max()); }

// Calls `visit` with each choice of one item from each list, the last fastest. If there are more
// than `limit`, it gives false instead.
template <class Item, class List, class Visit>
bool for_each_choice(const std::vector<List>& lists, double limit, const Visit& visit) {
  double count = 1;
  for (const List& list : lists) count *= list.size();
  if (count > limit) return false;
  std::vector<Item> choice(lists.size());
  std::vector<std::uint64_t> places(lists.size());
  for (std::uint64_t number = 0; number < count; ++number) {
    for (std::size_t i = lists.size(); i-- > 0;) {
      if (number > 0 && ++places[i] == lists[i].size()) places[i] = 0;
      choice[i] = lists[i][places[i]];
      if (places[i] > 0) break;
    }
    visit(choice);
  }
  return true;
}

}  // namespace gdlz::encode::compact
