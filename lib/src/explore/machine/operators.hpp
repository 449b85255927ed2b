#pragma once

#include <algorithm>
#include <array>
#include <optional>

#include "explore/machine/node.hpp"
#include "game/arithmetic.hpp"

// What the operators mean, for both the folding of constants and the machine.
namespace gdlz::explore {

// The operator of each Code from `list_item` to `choose`.
constexpr std::array operators = {game::Op::list_item, game::Op::negate,      game::Op::opponent,
                                  game::Op::abs,       game::Op::add,         game::Op::multiply,
                                  game::Op::divide,    game::Op::modulo,      game::Op::min,
                                  game::Op::max,       game::Op::if_then_else};

constexpr game::Op operator_of(Code code) {
  return operators[static_cast<int>(code) - static_cast<int>(Code::list_item)];
}

constexpr Code code_of(game::Op op) {
  const auto place = std::ranges::find(operators, op) - operators.begin();
  return static_cast<Code>(static_cast<int>(Code::list_item) + place);
}

// None when the value passes 64 bits.
inline std::optional<Value> arithmetic(game::Op op, Value left, Value right = 0) {
  if (game::is_symbol(left) || game::is_symbol(right)) return undefined;
  const std::optional<game::Wide> result = game::apply(op, left, right);
  if (!result) return undefined;
  return game::is_integer(*result) ? std::optional<Value>(*result) : std::nullopt;
}

inline std::optional<Value> arithmetic(Code code, Value left, Value right) {
  return arithmetic(operator_of(code), left, right);
}

// One of `list_item` to `abs`. None when the value passes 64 bits.
inline std::optional<Value> unary(const game::Game& game, const Node& node, Value operand) {
  if (node.code == Code::opponent) return opponent_of(game, operand).value_or(undefined);
  if (node.code == Code::list_item)
    return item_of(game.lists[node.id], operand).value_or(undefined);
  return arithmetic(operator_of(node.code), operand);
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
