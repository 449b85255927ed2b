#pragma once

#include "gdl/program.hpp"
#include "source/limits.hpp"

namespace gdlz::gdl {

// The passes between a program without `or` and the evaluator, in order.

// Throws Error if a rule is unsafe, unless the game is the same without it.
void require_safety(Program& program);

// Rulesheets define `goal` through `not goal` with other constants. This gives the rules of such a
// relation names of their own, so that the program is stratified by name. Throws Error if it is
// not even then.
void stratify(Program& program, const Limits& limits);

// Replaces many ground rules of one shape by one rule and a table, which a join can index.
void tabulate_ground_rules(Program& program);

}  // namespace gdlz::gdl
