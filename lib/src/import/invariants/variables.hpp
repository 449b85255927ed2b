#pragma once

#include "gdl/machine.hpp"
#include "import/flat_program.hpp"

namespace gdlz::import {

// Gives `keys` to the fluents that provably hold for exactly one value of each key in every
// reachable state. The value becomes their last argument, and their columns are what was proved.
void recover_variables(FlatProgram& program, gdl::Machine& machine);

}  // namespace gdlz::import
