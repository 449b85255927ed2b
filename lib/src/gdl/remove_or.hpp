#pragma once

#include "gdl/program.hpp"
#include "source/limits.hpp"

namespace gdlz::gdl {

// Leaves only plain sentences, negated or not, in the bodies. A rule becomes one rule for each
// choice among its disjuncts; where those would be very many, disjunctions become helper relations.
// Throws a limit Error past `max_rules`.
void remove_or(Program& program, const Limits& limits = {});

}  // namespace gdlz::gdl
