#pragma once

#include "import/write/signature.hpp"

namespace gdlz::import {

// What the rules of one predicate become: a `define`, `p' <-> ...`, `terminal <-> ...`, or an
// implication for each rule of a `var`, an action or the goal.
syntax::File write_rules(const Context& context, const Signature& signature, const Author& author,
                         PredicateId id);

}  // namespace gdlz::import
