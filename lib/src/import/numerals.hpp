#pragma once

#include "import/flat_program.hpp"

namespace gdlz::import {

// Turns a family of symbols such as s0, s1, s2 into the integers 0, 1, 2, where a table counts
// through them and nothing can tell the difference: they occur in no move, percept or goal, and
// share no column with other constants. The columns must be known, and are out of date afterwards.
void recover_numerals(FlatProgram& program, const gdl::Terms& terms);

}  // namespace gdlz::import
