#pragma once

#include <vector>

#include "import/write/body.hpp"

namespace gdlz::import {

// `name(keys)` of a `var`, given all the arguments of its fluent.
syntax::Node variable_term(const Context& context, RelationId fluent,
                           std::vector<syntax::Node> args);

// `legal(r, a(...))`, `does(r, a(...))` or `sees(r, p(...))`, given the role and the other
// arguments.
syntax::Node move_atom(const Context& context, RelationId action, std::vector<syntax::Node> args);

// The literal as a formula. Where it is positive, its operands must be known to lie within the
// columns of an arithmetic table and the keys of a `var`.
syntax::Node write_literal(const Context& context, const Literal& literal,
                           const std::vector<Operand>& operands);

// A formula that holds if the operand is in `allowed`, given that it is one of its values.
syntax::Node membership(const Context& context, const Operand& operand, const Values& allowed,
                        std::string_view hint);

}  // namespace gdlz::import
