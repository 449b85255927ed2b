#pragma once

#include "gdl/program.hpp"
#include "source/diagnostic.hpp"

namespace gdlz::lint {

// Reads a rulesheet, and checks all that can be checked without playing it. Throws an input Error
// with each breach of GDL's static rules that bears on the game. Slips and breaches of the players'
// rules are added to `warnings`. The program keeps its `or`, and has no unsafe rule.
gdl::Program load(const SourcePtr& rulesheet, const Limits& limits, Diagnostics& warnings);

}  // namespace gdlz::lint
