#pragma once

#include "import/sheet.hpp"

namespace gdlz::import {

// Gives each move and each fluent that is a bare constant, such as `noop`, a predicate of its own.
// A rule with a variable in that place is copied for each of its values.
void separate_constants(Sheet& sheet, const gdl::Terms& terms, const Limits& limits);

// A move must keep its text, so an argument like (pos 1 2) in (go (pos 1 2)) becomes one symbol,
// and a table gives its parts.
void pack_nested_moves(Sheet& sheet, gdl::Terms& terms, const Limits& limits);

}  // namespace gdlz::import
