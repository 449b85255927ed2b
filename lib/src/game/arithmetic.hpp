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

// One of the operators from `negate` to `abs`, but `opponent`. `negate` and `abs` ignore `right`.
constexpr std::optional<Wide> apply(Op op, Wide left, Wide right = 0) {
  switch (op) {
    case Op::negate:
      return -left;
    case Op::abs:
      return left < 0 ? -left : left;
    case Op::add:
      return left + right;
    case Op::multiply:
      return left * right;
    case Op::min:
      return std::min(left, right);
    case Op::max:
      return std::max(left, right);
    default:
      if (right == 0) return std::nullopt;
      // C++ rounds towards 0.
      const Wide quotient = left / right;
      const Wide remainder = left - quotient * right;
      const bool rounded_up = remainder != 0 && (left < 0) != (right < 0);
      if (op == Op::divide) return rounded_up ? quotient - 1 : quotient;
      return rounded_up ? remainder + right : remainder;
  }
}

// `op` on the integers `operand(0)` to `operand(count - 1)`, each of which may be none.
template <class Operand>
std::optional<Wide> calculate(Op op, std::size_t count, const Operand& operand) {
  const std::optional<Value> first = operand(0);
  if (!first) return std::nullopt;
  std::optional<Wide> result = op == Op::negate || op == Op::abs ? apply(op, *first) : *first;
  for (std::size_t i = 1; i < count && result; ++i) {
    const std::optional<Value> next = operand(i);
    result = next ? apply(op, *result, *next) : std::nullopt;
  }
  return result;
}

}  // namespace gdlz::game
