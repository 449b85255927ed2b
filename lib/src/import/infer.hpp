#pragma once

#include "import/sheet.hpp"

namespace gdlz::import {

// Finds the columns of each predicate and the domain of each variable: sets that hold all that can
// occur in a reachable state. Then drops the rules that cannot fire and the literals that must
// hold.
void infer_domains(Sheet& sheet);

}  // namespace gdlz::import
