#pragma once

#include "encode/compact/lower/lowering.hpp"

namespace gdlz::encode::compact {

// The clauses for all that players ask about.
std::vector<Clause> game_clauses(Lowering& lowering, const StorageChoices& choices);

}  // namespace gdlz::encode::compact
