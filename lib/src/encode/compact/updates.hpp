#pragma once

#include "encode/compact/turns.hpp"

namespace gdlz::encode::compact {

// The clauses for a fluent's `base` and `next`. `effects` are the game's clauses for it, and
// `cycle`, if it is one, says which instance follows which.
std::vector<Clause> fluent_clauses(Lowering& lowering, const Turns& turns, std::uint32_t id,
                                   const std::vector<const game::Clause*>& effects,
                                   const Table* cycle);

}  // namespace gdlz::encode::compact
