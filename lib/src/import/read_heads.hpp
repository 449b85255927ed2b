#pragma once

#include "import/sheet.hpp"

namespace gdlz::import {

// No GDLZ formula can read a score, or what is legal for something that is no agent. Where rules do
// that, `goal` or `legal` becomes a relation from which the scores or the moves follow. Refuses a
// rulesheet without goals, to which GDLZ would give its own.
void separate_read_heads(Sheet& sheet);

}  // namespace gdlz::import
