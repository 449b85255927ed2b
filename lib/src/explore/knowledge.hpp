#pragma once

#include "explore/check.hpp"
#include "explore/model.hpp"

namespace gdlz::explore {

// Looks for a `knowledge` fault in a game with percepts, and adds it to `result`. If it cannot go
// through all that the agents may know, the result is not exhaustive.
void check_knowledge(Model& model, const CheckOptions& options, CheckResult& result);

}  // namespace gdlz::explore
