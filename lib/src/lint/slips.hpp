#pragma once

#include "gdl/program.hpp"
#include "source/diagnostic.hpp"

namespace gdlz::lint {

// Warns of slips of the pen that leave valid GDL: a relation that is never defined, a name with two
// arities, a lost `?`, and a rule that can never fire. The program was read, and has no `or`.
void find_slips(const gdl::Program& program, Diagnostics& warnings);

}  // namespace gdlz::lint
