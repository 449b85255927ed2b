#pragma once

#include <optional>

#include "explore/machine/planner.hpp"

namespace gdlz::explore {

struct Choice {
  std::size_t goal = 0;            // in the agenda
  std::optional<Register> target;  // when the goal is the range that this register runs over
};

// The goal that should bind names next. Every goal of the agenda reads an open register.
Choice choose_goal(const game::Game& game, const NodePool& pool, const Compiler& compiler,
                   const Agenda& agenda);

bool is_open_local(const Node& node, const Registers& open);

// The side of an equation that is an open register while the other side is known.
std::optional<std::size_t> assigned_side(const Node& goal, const Registers& open);

}  // namespace gdlz::explore
