#pragma once

#include "encode/compact/datalog.hpp"

// Ways to move a part of a rule into a new helper. The variables that the rest of the rule does
// not have are projected away, and the literals keep their order. None if that would change
// nothing.
namespace gdlz::encode::compact {

// The part is the literals that have the variable.
std::optional<Rule> factored_with(Program& program, const Rule& rule, Variable variable);

// The part is the literals that read the state or the move and do not have the variable, with the
// tables and tests that go with them.
std::optional<Rule> factored_without(Program& program, const Rule& rule, Variable variable);

// The part is the whole body, and no variable is projected away. ggp-base's builder then leaves the
// body in one piece.
std::optional<Rule> factored_whole(Program& program, const Rule& rule);

}  // namespace gdlz::encode::compact
