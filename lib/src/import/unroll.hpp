#pragma once

#include "import/flat_program.hpp"

namespace gdlz::import {

// Replaces recursion through the state by a copy of the rules for each level, where the static
// tables prove a small bound on its depth. Refuses any other recursion.
void unroll_recursion(FlatProgram& program);

}  // namespace gdlz::import
