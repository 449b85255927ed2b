#pragma once

#include <cstdint>
#include <limits>

namespace gdlz::game {

// An integer or a symbol. Symbols take the lowest 2^24 bit patterns, so that a state is a plain
// array and equality needs no tag.
using Value = std::int64_t;

constexpr Value first_symbol = std::numeric_limits<Value>::min();
constexpr Value min_integer = first_symbol + (Value{1} << 24);
constexpr Value max_integer = std::numeric_limits<Value>::max();

constexpr bool is_symbol(Value value) { return value < min_integer; }
constexpr Value symbol_value(std::size_t index) { return first_symbol + static_cast<Value>(index); }
constexpr std::size_t symbol_index(Value value) {
  return static_cast<std::size_t>(value - first_symbol);
}

// The language's `/`, which rounds down. The divisor is not 0.
constexpr Value floor_divide(Value dividend, Value divisor) {
  const Value quotient = dividend / divisor;
  return dividend % divisor != 0 && (dividend < 0) != (divisor < 0) ? quotient - 1 : quotient;
}

// The language's `%`, which has the divisor's sign. The divisor is not 0.
constexpr Value floor_modulo(Value dividend, Value divisor) {
  const Value remainder = dividend % divisor;
  return remainder != 0 && (remainder < 0) != (divisor < 0) ? remainder + divisor : remainder;
}

}  // namespace gdlz::game
