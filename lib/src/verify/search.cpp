#include "verify/search.hpp"

#include <algorithm>

namespace gdlz::verify {
namespace {

// However few states the search may keep, random plays may meet this many.
constexpr std::uint64_t min_random_states = 5000;

}  // namespace

void replay(StateSpace& space, const Route& route,
            const std::function<void(const Choice&)>& visit) {
  std::string state = space.initial();
  for (const Choice& choice : route) {
    space.enter(state);
    visit(choice);
    if (&choice != &route.back()) state = space.next(choice);
  }
}

Search::Search(StateSpace& space, const Options& options, Coverage& coverage, bool finds_cycles)
    : space_(space),
      options_(options),
      coverage_(coverage),
      finds_cycles_(finds_cycles),
      initial_(space.initial()),
      states_(std::max<std::uint64_t>(options.limits.max_states, 1)),
      parents_{no_id} {
  states_.add(initial_);
}

void Search::breadth_first(const AtEnd& at_end) {
  allow(options_.search_steps);
  bool complete = true;
  for (current_ = 0; current_ < states_.size(); ++current_) {
    if (current_ > 0 && !go_on()) return;
    ++coverage_.states;
    coverage_.state_bytes = states_.bytes();
    const auto counts = space_.enter(states_[current_]);
    if (counts.empty()) {
      at_end();
    } else if (complete) {
      complete = expand(counts);
    }
  }
  coverage_.exhaustive = complete;
}

// Whether all the state's successors are stored.
bool Search::expand(std::span<const std::size_t> counts) {
  const std::size_t old_edges = edges_.size();
  Choice& choice = after_current_.emplace_back(counts.size());
  std::uint32_t reached = no_id;
  do {
    reached = go_on() ? states_.add(space_.next(choice)) : no_id;
    if (reached == no_id) break;
    ++coverage_.moves;
    parents_.resize(states_.size(), current_);
    if (finds_cycles_) edges_.emplace_back(current_, reached);
  } while (next_choice(choice, counts));
  after_current_.clear();
  std::sort(edges_.begin() + old_edges, edges_.end());
  edges_.erase(std::unique(edges_.begin() + old_edges, edges_.end()), edges_.end());
  return reached != no_id;
}

std::optional<Lasso> Search::find_cycle() {
  const std::vector<std::uint32_t> components = gdl::component_numbers(states_.size(), edges_);
  const auto on_cycle = std::ranges::find_if(
      edges_, [&](gdl::Edge edge) { return components[edge.first] == components[edge.second]; });
  if (on_cycle == edges_.end()) {
    // A state's component comes after those of its successors.
    std::ranges::sort(edges_, {}, [&](gdl::Edge edge) { return components[edge.first]; });
    std::vector<std::uint32_t> heights(states_.size());
    for (const auto& [from, to] : edges_) heights[from] = std::max(heights[from], heights[to] + 1);
    coverage_.longest_play = std::max<std::uint64_t>(coverage_.longest_play, heights[0]);
    edges_.clear();
    return std::nullopt;
  }
  const std::uint32_t start = on_cycle->first;
  std::vector<std::uint32_t> came_from(states_.size(), no_id);
  std::vector<std::uint32_t> queue = {start};
  for (std::size_t at = 0; came_from[start] == no_id; ++at) {
    const std::uint32_t from = queue[at];
    for (auto edge = std::ranges::lower_bound(edges_, gdl::Edge{from, 0});
         edge != edges_.end() && edge->first == from; ++edge) {
      if (came_from[edge->second] != no_id) continue;
      came_from[edge->second] = from;
      queue.push_back(edge->second);
    }
  }
  std::vector<std::uint32_t> backwards = {start};
  while (came_from[backwards.back()] != start) backwards.push_back(came_from[backwards.back()]);
  const std::vector<std::uint32_t> stem = ancestors(start);
  backwards.insert(backwards.end(), stem.begin(), stem.end());
  return Lasso{route_along(std::move(backwards)), stem.size() - 1};
}

bool Search::wants_random_play() {
  if (!random_) {
    random_.emplace(options_.seed);
    allow(options_.random_plays ? UINT64_MAX : options_.random_steps);
  }
  const bool wants_more =
      options_.random_plays
          ? coverage_.random_plays < *options_.random_plays
          : coverage_.random_states < std::max(options_.limits.max_states, min_random_states);
  return wants_more && go_on();
}

std::optional<Lasso> Search::play_at_random(const AtEnd& at_end, std::size_t max_length) {
  ++coverage_.random_plays;
  current_ = 0;
  after_current_.clear();
  StateStore stages(finds_cycles_ ? max_length : 0);
  std::string state = initial_;
  do {
    if (const std::uint32_t stage = stages.add(state); stage < after_current_.size()) {
      return Lasso{after_current_, stage};
    }
    ++coverage_.random_states;
    coverage_.longest_play = std::max<std::uint64_t>(coverage_.longest_play, after_current_.size());
    const auto counts = space_.enter(state);
    if (counts.empty()) {
      at_end();
      break;
    }
    Choice& choice = after_current_.emplace_back();
    for (const std::size_t count : counts) choice.push_back(random_.value()() % count);
    state = space_.next(choice);
    ++coverage_.moves;
  } while (after_current_.size() < max_length && go_on());
  return std::nullopt;
}

Route Search::route() {
  Route whole = route_along(ancestors(current_));
  whole.insert(whole.end(), after_current_.begin(), after_current_.end());
  return whole;
}

// The state, its parent, and so on to the initial state.
std::vector<std::uint32_t> Search::ancestors(std::uint32_t state) const {
  std::vector<std::uint32_t> states;
  for (; state != no_id; state = parents_[state]) states.push_back(state);
  return states;
}

// Only states are stored, so the moves between them are found again. The last state comes first.
Route Search::route_along(std::vector<std::uint32_t> states) {
  Route found;
  for (; states.size() > 1; states.pop_back()) {
    const auto counts = space_.enter(states_[states.back()]);
    Choice& choice = found.emplace_back(counts.size());
    while (space_.next(choice) != states_[states[states.size() - 2]]) next_choice(choice, counts);
  }
  return found;
}

void Search::allow(std::uint64_t steps) {
  start_ = space_.steps();
  allowed_ = steps;
}

bool Search::go_on() {
  if (options_.progress && !options_.progress(coverage_.states + coverage_.random_states)) {
    coverage_.interrupted = true;
  }
  return !coverage_.interrupted && space_.steps() - start_ < allowed_;
}

}  // namespace gdlz::verify
