#pragma once

#include "encode/draft.hpp"
#include "source/limits.hpp"

namespace gdlz::encode::paper {

// Writes Tr^φ_f of the rules, as `logic` builds it, with nothing folded. Throws a limit Error past
// `max_rules` atoms or rules.
void encode(Draft& draft, const Limits& limits);

}  // namespace gdlz::encode::paper
