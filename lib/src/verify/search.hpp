#pragma once

#include "verify/lockstep.hpp"

namespace gdlz::verify {

// Looks for a state in which the two sides differ: breadth-first, and then by random plays.
Result search(Lockstep& sides, const Options& options);

}  // namespace gdlz::verify
