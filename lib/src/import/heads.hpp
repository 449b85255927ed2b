#pragma once

#include "import/flat_program.hpp"
#include "source/limits.hpp"

namespace gdlz::import {

// No GDLZ formula can read a score, a percept, or what is legal for something that is no role, and
// only a definition can call itself. Where rules do that, they become a definition from which the
// head follows.
void separate_read_heads(FlatProgram& program);

// In GDL a role or a goal is any constant, but in GDLZ an agent is a symbol, chance is no value and
// a score is an integer. So a role that is a number or `random` gets rules of its own, and so does
// a goal that is a symbol, which becomes the number that players read. Refuses a rulesheet without
// goals, to which GDLZ would give its own.
void convert_roles_and_goals(FlatProgram& program, const gdl::Terms& terms, const Limits& limits);

}  // namespace gdlz::import
