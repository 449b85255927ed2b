#pragma once

#include "gdl/program.hpp"

namespace gdlz::import {

// Leaves the rules that the game depends on, without `or`. `base` and `input` go, since they may be
// wrong. Refuses a rulesheet that is not plain GDL.
void normalise(gdl::Program& program, const Limits& limits);

}  // namespace gdlz::import
