#pragma once

#include "import/flat_program.hpp"
#include "source/limits.hpp"

namespace gdlz::import {

// Gives each move, percept and fluent that is a bare constant, such as `noop`, a relation of its
// own. A rule with a variable in that place is copied for each of its values.
void separate_constants(FlatProgram& program, gdl::Terms& terms, const Limits& limits);

// A move or a percept must keep its text, so an argument like (pos 1 2) in (go (pos 1 2)) becomes
// one symbol, and a table gives its parts.
void pack_nested_moves(FlatProgram& program, gdl::Terms& terms, const Limits& limits);

}  // namespace gdlz::import
