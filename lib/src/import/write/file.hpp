#pragma once

#include "import/import.hpp"
#include "import/write/body.hpp"

namespace gdlz::import {

// The sheet as GDLZ text. It has no recursion left, and no move with a variable name or a nested
// term.
Imported write_game(const Sheet& sheet, const gdl::Terms& terms, Style style);

}  // namespace gdlz::import
