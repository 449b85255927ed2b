#pragma once

#include <span>
#include <vector>

#include "explore/joint_moves.hpp"
#include "explore/search/inspector.hpp"
#include "explore/search/state_store.hpp"

namespace gdlz::explore {

// The reachable states in breadth-first order. Edges would take most of the memory, so they are
// not kept: the model gives them again when they are needed.
class StateGraph {
 public:
  StateGraph(Inspector& inspector, std::uint64_t max_states);

  // Inspects every state and joint move, as far as `max_states` allows. When it throws, the graph
  // is what it has found so far. On leaving out its first state it asks `may_stop`, and returns
  // false if that says so.
  bool search(const std::function<bool()>& may_stop);

  bool is_whole() const { return !left_some_out_ && expanded_ == store_.size(); }
  // The states below this number have had all their moves made.
  StateId expanded() const { return expanded_; }
  // Whether every edge goes one layer down. Then there is no cycle, and depths are play lengths.
  bool is_layered() const { return is_layered_; }
  // Whether an edge leads to the state from itself or a later one, as in any cycle's first state.
  bool is_returned_to(StateId id) const { return returned_to_[id]; }
  std::size_t depth(StateId id) const;
  // Every state that fewer moves lead to has been inspected.
  std::size_t searched_depth() const { return depth(std::min(expanded_, store_.size() - 1)); }
  std::size_t bytes() const;

  // Appends the expanded states that the state leads to.
  void successors(StateId id, std::vector<StateId>& found);
  // The states of a shortest play from the initial state to this one.
  std::vector<StateId> route_to(StateId id) const;
  Play play_along(std::span<const StateId> route);

 private:
  void add_edge(StateId from, const Changes& changes);

  Inspector& inspector_;
  Model& model_;
  StateStore store_;
  StateId capacity_;
  std::vector<StateId> parents_;
  std::vector<StateId> layer_ends_;
  std::vector<bool> returned_to_;
  StateId expanded_ = 0;
  bool left_some_out_ = false;
  bool is_layered_ = true;
  JointMoves moves_;
  State state_;
  Changes changes_;
};

}  // namespace gdlz::explore
