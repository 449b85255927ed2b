#pragma once

#include <optional>
#include <vector>

#include "import/arithmetic.hpp"
#include "syntax/tree.hpp"

namespace gdlz::import {

// The GDLZ term that stands for a term of a rule. A chain of successors only moves the offset.
struct Operand {
  syntax::Node base;
  Values values;  // of the whole term. It is an integer term unless they include a symbol
  Value offset = 0;

  syntax::Node node() const;
};

Values shifted(const Values& integers, Value offset);

syntax::Node binary(syntax::Node left, syntax::Operator op, syntax::Node right);
syntax::Node negation(syntax::Node formula);

// The term for the one of a, b and c that is `unknown`, where the formula gives it. `known` has the
// others in their places. `columns` are the table's, outside which no operand needs a value.
std::optional<Operand> solve(const Arithmetic& formula, std::size_t unknown,
                             const std::vector<Operand>& known, const std::vector<Values>& columns);

// At least those `values` of a (place 0) or b (place 1) for which the other, being one of `others`,
// can satisfy a formula over two operands.
Values values_left(const Arithmetic& formula, std::size_t place, const Values& values,
                   const Values& others);

// The formula itself, over a, b and c.
syntax::Node statement(const Arithmetic& formula, const std::vector<Operand>& operands);

}  // namespace gdlz::import
