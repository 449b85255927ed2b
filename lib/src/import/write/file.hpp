#pragma once

#include "import/import.hpp"
#include "import/sheet.hpp"

namespace gdlz::import {

// The sheet as GDLZ text. It has no recursion left, and no move with a variable name or a nested
// term.
Imported write_game(const Sheet& sheet, const gdl::Terms& terms);

}  // namespace gdlz::import
