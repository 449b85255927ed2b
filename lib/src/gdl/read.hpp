#pragma once

#include "gdl/program.hpp"
#include "source/limits.hpp"

namespace gdlz::gdl {

// Parses KIF. Names are put in lower case, `(f)` becomes `f`, and `(<= x)` a fact. Rules and
// literals keep their order, and each rule has an origin with its span. Throws Error.
Program read(const SourcePtr& source, const Limits& limits = {});

}  // namespace gdlz::gdl
