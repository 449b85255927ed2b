#pragma once

#include "encode/draft.hpp"
#include "encode/encode.hpp"

namespace gdlz::encode::compact {

// Adds the game's rules to the draft, with KIF variables for quantifiers and static tables for
// arithmetic (docs/compact.md). Every variable has a range. Throws a limit Error.
void encode(Draft& draft, const Options& options);

}  // namespace gdlz::encode::compact
