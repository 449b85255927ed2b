#pragma once

#include "gdl/program.hpp"

namespace gdlz::gdl {

// Simplifies a program without `or`, and keeps its game. To a fixed point, it folds away literals
// that can never hold (a relation with no rule, a fluent that `init` and `next` cannot produce, a
// move that is never legal, a ground sentence that no head matches), ground facts in bodies and
// ground `distinct`. It drops repeated literals and rules, and relations that nothing uses.
// What stays keeps its order. A game that is left with no fluent, no `legal` or no `terminal`
// gets a harmless one, because players refuse it otherwise. It ends with avoid_builder_faults.
void clean_up(Program& program);

}  // namespace gdlz::gdl
