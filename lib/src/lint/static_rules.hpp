#pragma once

#include "gdl/program.hpp"
#include "source/diagnostic.hpp"

namespace gdlz::lint {

// Adds an error for each breach of GDL's rules on stratification, on recursion, and on what may
// depend on the state or the move. Rules that can never fire, or that no play needs, are exempt.
// The program has no `or`.
void check_static_rules(gdl::Program program, const Limits& limits, Diagnostics& errors);

}  // namespace gdlz::lint
