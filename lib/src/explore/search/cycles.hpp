#pragma once

#include <vector>

#include "explore/search/state_graph.hpp"

namespace gdlz::explore {

// The states of a cycle, starting with the one nearest to the initial state.
using Cycle = std::vector<StateId>;

struct Descent {
  Cycle cycle;              // empty if the expanded states have none
  std::size_t longest = 0;  // if so, the most moves in a play through them
};

// Goes depth-first through the expanded states, and stops at the first cycle.
Descent descend(StateGraph& graph);

// Replaces the cycle with the one that gives the shortest play from the initial state and once
// around. When it throws, `cycle` is the best so far.
void shorten(StateGraph& graph, Cycle& cycle);

}  // namespace gdlz::explore
