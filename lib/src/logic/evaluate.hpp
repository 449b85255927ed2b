#pragma once

#include <optional>
#include <span>
#include <vector>

#include "logic/pool.hpp"

namespace gdlz::logic {

// An `operation` or a `list_item` applied to values, which may be `undefined`. Throws a limit Error
// when the result passes 64 bits.
Id compute(Pool& pool, const Node& operation, std::span<const Id> operands);

// The paper's v_f: the value of a term without variables. Any other term stays as it is.
Id value_of(Pool& pool, Id term, Memo& done);

// None unless all the terms are values.
std::optional<std::vector<Value>> values_in(const Pool& pool, std::span<const Id> terms);

}  // namespace gdlz::logic
