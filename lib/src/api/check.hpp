#pragma once

#include "explore/check.hpp"
#include "gdlz/check.hpp"

namespace gdlz::api {

// Leaves the description empty.
Verdict to_verdict(const game::Game& game, const explore::CheckResult& result);

}  // namespace gdlz::api
