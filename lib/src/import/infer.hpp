#pragma once

#include "import/flat_program.hpp"

namespace gdlz::import {

// Finds the columns of each relation: sets that hold all that can occur in a reachable state. Then
// drops the rules that cannot fire, the literals that must hold, and the relations that the game
// does not depend on.
void infer_columns(FlatProgram& program);

// The values with which each variable can make the rule fire and keep its head in its columns.
// Each rule that infer_columns has left has some.
std::optional<Domains> domains_of(const FlatProgram& program, Rule rule);

}  // namespace gdlz::import
