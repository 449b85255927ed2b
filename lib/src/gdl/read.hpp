#pragma once

#include <optional>

#include "gdl/program.hpp"
#include "source/diagnostic.hpp"
#include "source/limits.hpp"

namespace gdlz::gdl {

// The syntax that the text starts like, if any. Its name plays no part.
std::optional<Syntax> guess_syntax(const Source& source);

// Parses KIF or infix GDL: by how the text starts, or else infix if its name ends in `.hrf`. Names
// are put in lower case, `(f)` becomes `f`, and `(<= x)` a fact; `warnings` gets what players might
// read otherwise. Rules and literals keep their order, and each rule has an origin with its span.
// Throws Error.
Program read(const SourcePtr& source, const Limits& limits = {}, Diagnostics* warnings = nullptr);

}  // namespace gdlz::gdl
