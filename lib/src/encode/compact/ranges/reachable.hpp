#pragma once

#include "encode/compact/lower/storage.hpp"

namespace gdlz::encode::compact {

// What play can reach of the wide variables and parameters, by abstract interpretation of the
// game's formulas. It is sound for a game with no fault, and empty if it would take too long.
Reached find_ranges(const Draft& draft, const Thresholds& thresholds);

}  // namespace gdlz::encode::compact
