#pragma once

#include <algorithm>
#include <cstdint>
#include <iterator>
#include <vector>

#include "explore/machine/table.hpp"
#include "source/source.hpp"

namespace gdlz::explore {

// The value of an undefined term. It counts as a symbol, so arithmetic needs one test for both.
constexpr Value undefined = game::min_integer - 1;

// Holds the value of a bound name. A set of them is a sorted vector.
using Register = std::uint32_t;
using Registers = std::vector<Register>;

inline Registers merged(const Registers& first, const Registers& second) {
  Registers result;
  std::ranges::set_union(first, second, std::back_inserter(result));
  return result;
}

// How long a value stays right.
enum class Lifetime : std::uint8_t { game, state, move };

// Formulas are 0 or 1.
enum class Code : std::uint8_t {
  constant,   // `value`
  local,      // register `id`
  slot,       // slot `id` of the state
  fluent,     // the row of `table` at `args`, counted from slot `id`; else `value`
  primed,     // the same, in the next state
  list_item,  // list `id`
  negate,
  opponent,
  abs,
  add,  // These six fold over two or more `args`.
  multiply,
  divide,
  modulo,
  min,
  max,
  choose,  // if args[0] then args[1] else args[2]
  sum,     // of args[1] over the values of `binds` that satisfy args[0]
  call,    // relation `id` at `args`; `value` when one is undefined
  cached,  // args[0], remembered in cell `id`
  initial,
  does,  // action `id`; args[0] is the agent
  equal,
  not_equal,
  less,
  less_equal,
  in_range,  // `args` are the value, low, high and step
  in_table,
  negation,
  all,
  any,
  exists,  // values of `binds` that satisfy args[0], which says what sets they lie in
  next,
  last_stage,
};

struct Node;
struct Procedure;
struct Query;
using Nodes = std::vector<const Node*>;

// A term or formula as the machine runs it. Negations stand only on atoms and `exists`.
struct Node {
  Code code = Code::constant;
  Lifetime lifetime = Lifetime::game;
  std::uint32_t id = 0;
  Value value = 0;
  Nodes args;
  Table* table = nullptr;
  mutable Procedure* procedure = nullptr;  // of a call, from its first run
  mutable Query* query = nullptr;          // of `exists` and `sum`, likewise
  Registers free;
  Registers binds;
  Span span;

  bool is(Value constant) const { return code == Code::constant && value == constant; }
};

inline bool reads_any(const Node& node, const Registers& registers) {
  return std::ranges::any_of(
      node.free, [&](Register reg) { return std::ranges::binary_search(registers, reg); });
}

// What is known of a register's values before the game is played.
struct Domain {
  double size = 1;  // a guess, when its set reads other names
  Value low = game::min_integer;
  Value high = game::max_integer;
};

}  // namespace gdlz::explore
