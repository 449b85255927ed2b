#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>

#include "gdl/program.hpp"

namespace gdlz::gdl {

// The size of a program's text.
struct Size {
  std::uint64_t rules = 0;  // those with a body
  std::uint64_t facts = 0;
  std::uint64_t bytes = 0;
};

// The program in ASCII: the header, then a section for each kind of head. Within a section
// the rules keep their order, except that those of one relation are put together.
std::string write(const Program& program, Syntax syntax = Syntax::kif);

// The same text in pieces, so that a large one is never held whole.
Size write(const Program& program, const std::function<void(std::string_view)>& sink,
           Syntax syntax = Syntax::kif);

Size measure(const Program& program);

// On one line, for messages.
std::string term_text(const Terms& terms, TermId term, Syntax syntax);

}  // namespace gdlz::gdl
