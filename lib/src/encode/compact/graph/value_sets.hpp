#pragma once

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

using game::Op;

// These throw TooLarge near the end of 64 bits.
Value plus(Value left, Value right);
Value times(Value left, Value right);
// None for a division by zero.
std::optional<Value> compute(Op operation, Value left, Value right);

// All that the operation can give, and for large operands perhaps more.
Values results(Op operation, const Values& left, const Values& right);
Values absolute(const Values& values);

}  // namespace gdlz::encode::compact
