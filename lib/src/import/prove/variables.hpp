#pragma once

#include "gdl/machine.hpp"
#include "import/sheet.hpp"

namespace gdlz::import {

// Marks the fluents that provably hold for exactly one value of each key in every reachable state,
// and narrows their columns to what was proved. The sheet must have no recursion.
void recover_variables(Sheet& sheet, gdl::Machine& machine);

}  // namespace gdlz::import
