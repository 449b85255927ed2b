#include "explore/search/state_graph.hpp"

#include <algorithm>

namespace gdlz::explore {

StateGraph::StateGraph(Inspector& inspector, std::uint64_t max_states)
    : inspector_(inspector),
      model_(inspector.model()),
      store_(model_.game()),
      capacity_(store_.capacity(max_states)),
      parents_{0},
      layer_ends_{1},
      returned_to_{false} {}

bool StateGraph::search(const std::function<bool()>& may_stop) {
  const Inspector::Route route = [this] { return play_along(route_to(expanded_)); };
  for (; expanded_ < store_.size(); ++expanded_) {
    if (expanded_ == layer_ends_.back()) layer_ends_.push_back(store_.size());
    store_.read(expanded_, state_);
    const bool goes_on = inspector_.inspect(state_, layer_ends_.size() - 1, route);
    inspector_.look_ahead(state_, layer_ends_.size() - 1, route);
    ++inspector_.result().states;
    for (bool more = goes_on && moves_.start(model_, state_); more; more = moves_.advance()) {
      const bool had_room = !left_some_out_;
      if (inspector_.step(moves_.joint(), changes_, route)) add_edge(expanded_, changes_);
      if (had_room && left_some_out_ && may_stop()) return false;
    }
  }
  return true;
}

void StateGraph::add_edge(StateId from, const Changes& changes) {
  const std::optional<StateId> id =
      store_.size() < capacity_ ? store_.insert(from, changes).first : store_.find(from, changes);
  if (!id) {
    left_some_out_ = true;
  } else if (*id == parents_.size()) {
    parents_.push_back(from);
    returned_to_.push_back(false);
  } else if (*id < layer_ends_.back()) {
    is_layered_ = false;
    if (*id <= from) returned_to_[*id] = true;
  }
}

std::size_t StateGraph::depth(StateId id) const {
  return std::upper_bound(layer_ends_.begin(), layer_ends_.end(), id) - layer_ends_.begin();
}

std::size_t StateGraph::bytes() const {
  return store_.bytes() + (parents_.capacity() + layer_ends_.capacity()) * sizeof(StateId) +
         returned_to_.capacity() / 8;
}

void StateGraph::successors(StateId id, std::vector<StateId>& found) {
  store_.read(id, state_);
  if (model_.terminal(state_) || !moves_.start(model_, state_)) return;
  do {
    if (!inspector_.retrace(moves_.joint(), changes_)) continue;
    const std::optional<StateId> successor = store_.find(id, changes_);
    if (successor && *successor < expanded_) found.push_back(*successor);
  } while (moves_.advance());
}

std::vector<StateId> StateGraph::route_to(StateId id) const {
  std::vector<StateId> route = {id};
  while (route.back() != 0) route.push_back(parents_[route.back()]);
  std::reverse(route.begin(), route.end());
  return route;
}

// A model of its own leaves the search's moves and budget as they are.
Play StateGraph::play_along(std::span<const StateId> route) {
  Model model(model_.game(), model_.machine().limits());
  JointMoves moves;
  State from;
  Changes changes;
  Play play;
  for (std::size_t i = 1; i < route.size(); ++i) {
    store_.read(route[i - 1], from);
    const auto leads_on = [&] {
      return !model.find_changes(moves.joint(), changes) &&
             store_.find(route[i - 1], changes) == route[i];
    };
    bool more = moves.start(model, from);
    while (more && !leads_on()) more = moves.advance();
    play.push_back(moves.joint());
  }
  return play;
}

}  // namespace gdlz::explore
