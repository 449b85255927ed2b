#pragma once

#include "import/import.hpp"
#include "import/write/body.hpp"

namespace gdlz::import {

// The program as GDLZ text with a line for each item, once every pass before this has run.
Imported write_game(const FlatProgram& program, const gdl::Terms& terms, Style style);

}  // namespace gdlz::import
