#pragma once

#include "encode/compact/turns.hpp"

namespace gdlz::encode::compact {

// The cases in which a fluent's instance at `parameters` keeps its value: together, the opposite of
// `changed`. Where it can, it goes by the move that was made, which a prover need find only once
// for all instances. `own_value` may give the frame rule's variable for a read of the instance.
Nodes unchanged_cases(Lowering& lowering, const Turns& turns, const std::string& name,
                      const Nodes& parameters, Node changed, const Replacements& own_value);

}  // namespace gdlz::encode::compact
