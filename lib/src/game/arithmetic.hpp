#pragma once

#include <algorithm>
#include <optional>

#include "game/game.hpp"

// What the language's operators make of values. Each gives none where its term is undefined.
namespace gdlz::game {

// Holds any product of two values.
__extension__ using Wide = __int128;

constexpr bool is_integer(Wide number) { return number >= min_integer && number <= max_integer; }

inline std::optional<Value> opponent_of(const Game& game, Value agent) {
  if (game.agents.size() != 2) return std::nullopt;
  if (agent == game.agents[0]) return game.agents[1];
  return agent == game.agents[1] ? std::optional(game.agents[0]) : std::nullopt;
}

inline std::optional<Value> item_of(const List& list, Value index) {
  if (index < 1 || index > std::ssize(list.items)) return std::nullopt;
  return list.items[index - 1];
}

// `op` on the integers `operand(0)` to `operand(count - 1)`, each of which may be none.
template <class Operand>
std::optional<Wide> calculate(Op op, std::size_t count, const Operand& operand) {
  const std::optional<Value> first = operand(0);
  if (!first) return std::nullopt;
  Wide result = *first;
  if (op == Op::negate || (op == Op::abs && result < 0)) result = -result;
  for (std::size_t i = 1; i < count; ++i) {
    const std::optional<Value> next = operand(i);
    if (!next) return std::nullopt;
    if (op == Op::add) {
      result += *next;
    } else if (op == Op::multiply) {
      result *= *next;
    } else if (op == Op::min || op == Op::max) {
      result = op == Op::min ? std::min(*first, *next) : std::max(*first, *next);
    } else if (*next == 0) {
      return std::nullopt;
    } else {
      result = op == Op::divide ? floor_divide(*first, *next) : floor_modulo(*first, *next);
    }
  }
  return result;
}

}  // namespace gdlz::game
