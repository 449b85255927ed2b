#include "explore/search/cycles.hpp"

#include <algorithm>
#include <unordered_map>

namespace gdlz::explore {
namespace {

constexpr std::uint32_t unvisited = UINT32_MAX;
constexpr std::uint32_t on_stack = UINT32_MAX - 1;

struct Frame {
  StateId id = 0;
  std::uint32_t height = 0;
  std::size_t first_successor = 0;
};

Cycle cycle_from(const std::vector<Frame>& stack, StateId repeated) {
  Cycle cycle;
  for (const Frame& frame : stack) {
    if (frame.id == repeated || !cycle.empty()) cycle.push_back(frame.id);
  }
  std::rotate(cycle.begin(), std::min_element(cycle.begin(), cycle.end()), cycle.end());
  return cycle;
}

// The shortest cycle of at most `most` moves that has `start` as its first state, if any.
Cycle shortest_cycle(StateGraph& graph, StateId start, std::size_t most) {
  std::unordered_map<StateId, StateId> parents;
  std::vector<StateId> layer = {start};
  std::vector<StateId> successors;
  for (std::size_t length = 1; length <= most && !layer.empty(); ++length) {
    for (const StateId id : std::exchange(layer, {})) {
      successors.clear();
      graph.successors(id, successors);
      for (const StateId successor : successors) {
        if (successor > start && parents.emplace(successor, id).second) layer.push_back(successor);
        if (successor != start) continue;
        Cycle cycle = {id};
        while (cycle.back() != start) cycle.push_back(parents[cycle.back()]);
        std::reverse(cycle.begin(), cycle.end());
        return cycle;
      }
    }
  }
  return {};
}

}  // namespace

Descent descend(StateGraph& graph) {
  std::vector<std::uint32_t> heights(graph.expanded(), unvisited);
  std::vector<Frame> stack;
  std::vector<StateId> waiting;
  const auto enter = [&](StateId id) {
    heights[id] = on_stack;
    stack.push_back({.id = id, .first_successor = waiting.size()});
    graph.successors(id, waiting);
  };
  enter(0);
  while (!stack.empty()) {
    Frame& frame = stack.back();
    if (waiting.size() == frame.first_successor) {
      heights[frame.id] = frame.height;
      stack.pop_back();
    } else if (const std::uint32_t height = heights[waiting.back()]; height == on_stack) {
      return {.cycle = cycle_from(stack, waiting.back())};
    } else if (height == unvisited) {
      enter(waiting.back());
    } else {
      frame.height = std::max(frame.height, height + 1);
      waiting.pop_back();
    }
  }
  return {.longest = heights[0]};
}

void shorten(StateGraph& graph, Cycle& cycle) {
  for (StateId start = 0; start < graph.expanded(); ++start) {
    const std::size_t best = graph.depth(cycle[0]) + cycle.size();
    const std::size_t depth = graph.depth(start);
    if (depth + 1 >= best) return;
    if (!graph.is_returned_to(start)) continue;
    Cycle shorter = shortest_cycle(graph, start, best - depth - 1);
    if (!shorter.empty()) cycle = std::move(shorter);
  }
}

}  // namespace gdlz::explore
