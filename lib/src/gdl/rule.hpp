#pragma once

#include <compare>
#include <vector>

#include "gdl/terms.hpp"

namespace gdlz::gdl {

// `(distinct s t)` is an atom like any other. In a rulesheet that was read, the atom may also be
// an `(or ...)`, with `not` and `and` inside it as plain terms; the encoders write none.
struct Literal {
  TermId atom = 0;
  bool negated = false;

  auto operator<=>(const Literal&) const = default;  // NOLINT(modernize-use-nullptr)
};

// Whether the literal gives its variables their values, and does not only test them.
inline bool binds(const Terms& terms, Literal literal) {
  return !literal.negated && terms.functor(literal.atom) != keyword::distinct;
}

// A fact when the body is empty.
struct Rule {
  TermId head = 0;
  std::uint32_t origin = 0;  // in Program::origins
  std::vector<Literal> body;
};

}  // namespace gdlz::gdl
