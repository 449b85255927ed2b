#pragma once

#include "gdl/program.hpp"

namespace gdlz::gdl {

// Rewrites two harmless shapes of rules that ggp-base's network builder gets wrong, by adding a
// literal that always holds. The program has no `or`.
void avoid_builder_faults(Program& program);

}  // namespace gdlz::gdl
