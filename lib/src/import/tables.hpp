#pragma once

#include "gdl/machine.hpp"
#include "import/flat_program.hpp"

namespace gdlz::import {

// Lists the rows of the static relations, but for large ones that can do without. Those that are
// plain facts, recursive, one column wide, arithmetic or the whole product of their columns lose
// their rules and become tables. Infers the columns on the way.
void compute_tables(FlatProgram& program, gdl::Machine& machine);

}  // namespace gdlz::import
