#pragma once

#include <functional>

#include "gdl/program.hpp"

namespace gdlz::gdl {

// Drops the relations that no root depends on.
void drop_unneeded(Program& program, const std::function<bool(TermId name)>& is_root);

// Simplifies a program without `or`, and keeps the meaning of the roots. To a fixed point, it folds
// away literals that can never hold (a relation with no rule, a fluent that `init` and `next`
// cannot produce, a move that is never legal, a ground sentence that no head matches), ground facts
// in bodies and ground `distinct`. It drops repeated literals, and relations that no root needs.
// What stays keeps its order.
void simplify(Program& program, const std::function<bool(TermId name)>& is_root);

// Simplifies a game, drops repeated rules, and ends with suit_networks.
void clean_up(Program& program);

}  // namespace gdlz::gdl
