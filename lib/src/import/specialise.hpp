#pragma once

#include <functional>

#include "import/flat_program.hpp"
#include "source/limits.hpp"

namespace gdlz::import {

// Whether that argument of that relation may have the value only as a constant.
using NeedsConstant = std::function<bool(RelationId relation, std::size_t place, Value value)>;

// Copies each rule for each such value that one of its variables can take. One more copy keeps the
// variable for its other values.
void specialise_rules(FlatProgram& program, const NeedsConstant& needs_constant,
                      const Limits& limits);

}  // namespace gdlz::import
