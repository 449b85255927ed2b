#pragma once

#include "import/sheet.hpp"

namespace gdlz::import {

// No GDLZ formula can read a score, so where rules read `goal` it becomes a relation, from which
// the scores follow. Refuses a rulesheet without goals, to which GDLZ would give its own.
void separate_goals(Sheet& sheet);

}  // namespace gdlz::import
