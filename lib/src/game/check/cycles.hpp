#pragma once

#include "game/check/context.hpp"

namespace gdlz::game::check {

// `terminal`, `wins` and the `legal` of each action may not depend on themselves. How deeply they
// depend on each other counts as nesting.
void check_cycles(Context& context);

}  // namespace gdlz::game::check
