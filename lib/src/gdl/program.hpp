#pragma once

#include <string>
#include <vector>

#include "gdl/terms.hpp"
#include "source/source.hpp"

namespace gdlz::gdl {

// `(distinct s t)` is an atom like any other. In a rulesheet that was read, the atom may also be
// an `(or ...)`, with `not` and `and` inside it as plain terms; the encoders write none.
struct Literal {
  TermId atom = 0;
  bool negated = false;

  auto operator<=>(const Literal&) const = default;
};

// A fact when the body is empty.
struct Rule {
  TermId head = 0;
  std::uint32_t origin = 0;  // in Program::origins
  std::vector<Literal> body;
};

// Where rules came from. The writer prints the comment above each run of rules that share it.
struct Origin {
  Span span;
  std::string comment;
};

struct Program {
  Terms terms;
  std::vector<Rule> rules;
  std::vector<Origin> origins = {Origin{}};  // the first stands for no place
  std::vector<std::string> header;           // comment lines for the top of the file
  SourcePtr source;                          // what the origins' spans point into
};

}  // namespace gdlz::gdl
