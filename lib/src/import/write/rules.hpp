#pragma once

#include "import/write/signature.hpp"

namespace gdlz::import {

// What the rules of one relation become: a `define`, `p' <-> ...`, `terminal <-> ...`, or an
// implication for each rule of a `var`, an action, a percept or the goal.
syntax::File write_rules(const Context& context, const Signature& signature, const SourceText& text,
                         RelationId id);

}  // namespace gdlz::import
