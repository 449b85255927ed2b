#pragma once

#include <optional>

#include "gdl/dependencies.hpp"
#include "source/limits.hpp"

// Recursion through the state. Players only get it right if its ground rules have no cycle.
namespace gdlz::gdl {

struct GroundCycle {
  std::uint32_t origin = 0;
  std::string sentence;  // one that depends on itself
};

// Grounds the recursive rules as a network's builder does, with any fluents of `base` and any
// moves of `input` at once. The program has no `or`. Throws a limit Error.
std::optional<GroundCycle> find_ground_cycle(const Program& program,
                                             const Dependencies& dependencies,
                                             const Limits& limits);

// Replaces the recursive relations, whose rules are ground and have no negated recursive call, by
// rules with the same least fixed point and no recursion.
// Throws a limit Error past `max_rules`.
void unroll_cycles(Program& program, const Limits& limits);

}  // namespace gdlz::gdl
