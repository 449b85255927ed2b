#pragma once

#include <vector>

#include "import/write/operand.hpp"
#include "import/write/sets.hpp"

namespace gdlz::import {

// `plain` gives a variable its own binder where `concise` would compute it or take it from a tuple.
enum class Style { concise, plain };

struct Context {
  Style style;
  const FlatProgram& program;
  Naming& naming;
  Sets& sets;
};

// A rule's body as conditions under binders, in the order of a join. A variable needs no binder
// where a parameter, a `var` or arithmetic gives its value.
struct Body {
  std::vector<syntax::Node> outer;  // the conditions that read no binder
  std::vector<syntax::Binder> binders;
  std::vector<syntax::Node> inner;
  std::vector<syntax::Node> head;  // the head's arguments
};

// With `parameters`, one for each argument of the head, the body says when the head holds for them.
// With none, the head's arguments are kept within its columns.
Body write_body(const Context& context, const Rule& rule, const std::vector<Operand>& parameters,
                Scope scope);

}  // namespace gdlz::import
