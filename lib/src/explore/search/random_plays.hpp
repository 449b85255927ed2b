#pragma once

#include <cstdint>

#include "explore/search/inspector.hpp"

namespace gdlz::explore {

// Inspects random plays until the machine's steps run out, which it throws. The same seed gives
// the same plays on every platform.
[[noreturn]] void play_at_random(Inspector& inspector, std::uint64_t seed);

}  // namespace gdlz::explore
