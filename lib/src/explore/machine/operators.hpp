#pragma once

#include <algorithm>
#include <optional>

#include "explore/machine/node.hpp"
#include "game/game.hpp"

// What the operators mean, for both the folding of constants and the machine.
namespace gdlz::explore {

// One of `add` to `max`. None when the value passes 64 bits.
inline std::optional<Value> arithmetic(Code code, Value left, Value right) {
  if (game::is_symbol(left) || game::is_symbol(right)) return undefined;
  Value result = 0;
  switch (code) {
    case Code::add:
      if (__builtin_add_overflow(left, right, &result)) return std::nullopt;
      break;
    case Code::multiply:
      if (__builtin_mul_overflow(left, right, &result)) return std::nullopt;
      break;
    case Code::divide:
      if (right == 0) return undefined;
      result = game::floor_divide(left, right);
      break;
    case Code::modulo:
      return right == 0 ? undefined : game::floor_modulo(left, right);
    case Code::min:
      return std::min(left, right);
    default:
      return std::max(left, right);
  }
  return game::is_symbol(result) ? std::nullopt : std::optional(result);
}

// One of `list_item` to `abs`. None when the value passes 64 bits.
inline std::optional<Value> unary(const game::Game& game, const Node& node, Value operand) {
  if (node.code == Code::opponent) {
    if (game.agents.size() != 2) return undefined;
    if (operand == game.agents[0]) return game.agents[1];
    return operand == game.agents[1] ? game.agents[0] : undefined;
  }
  if (node.code == Code::list_item) {
    const std::vector<Value>& items = game.lists[node.id].items;
    return operand >= 1 && operand <= std::ssize(items) ? items[operand - 1] : undefined;
  }
  return arithmetic(Code::multiply, operand, node.code == Code::abs && operand >= 0 ? 1 : -1);
}

inline bool compare(Code code, Value left, Value right) {
  if (left == undefined || right == undefined) return false;
  if (code == Code::equal) return left == right;
  if (code == Code::not_equal) return left != right;
  if (game::is_symbol(left) || game::is_symbol(right)) return false;
  return code == Code::less ? left < right : left <= right;
}

inline bool is_sound_range(Value low, Value high, Value step) {
  return !game::is_symbol(low) && !game::is_symbol(high) && step > 0;
}

inline bool in_range(Value value, Value low, Value high, Value step) {
  if (value < low || value > high || !is_sound_range(low, high, step)) return false;
  const auto offset = static_cast<std::uint64_t>(value) - static_cast<std::uint64_t>(low);
  return step == 1 || offset % static_cast<std::uint64_t>(step) == 0;
}

}  // namespace gdlz::explore
