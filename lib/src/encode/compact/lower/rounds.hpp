#pragma once

#include <optional>

#include "encode/compact/lower/lowering.hpp"

namespace gdlz::encode::compact {

// Writes a recursive definition as rounds that each read only earlier ones, and sets `relation` to
// the one for the whole. It is set before the body is lowered, whose calls are to use it.
void lower_in_rounds(Lowering& lowering, std::uint32_t definition,
                     std::optional<RelationId>& relation);

}  // namespace gdlz::encode::compact
