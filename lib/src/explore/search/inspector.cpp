#include "explore/search/inspector.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace gdlz::explore {
namespace {

constexpr std::size_t most_values_listed = 128;
constexpr std::size_t most_faults = 20;
constexpr std::uint64_t steps_between_reports = 2'000'000;
constexpr std::uint64_t steps_for_a_message = 100;

void note_value(Reached& reached, Value value) {
  if (!game::is_symbol(value)) reached.integers = reached.integers.join({value, value});
  std::vector<Value>& values = reached.values;
  const auto place = std::lower_bound(values.begin(), values.end(), value);
  if (values.empty() || (place != values.end() && *place == value)) return;
  values.insert(place, value);
  if (values.size() > most_values_listed && !game::is_symbol(values.front())) values = {};
}

}  // namespace

Inspector::Inspector(Model& model, const Progress& progress, CheckResult& result)
    : model_(model),
      machine_(model.machine()),
      progress_(progress),
      result_(result),
      assertions_(model),
      has_won_(model.game().agents.size()),
      last_seen_(model.initial()) {
  for (const game::Fluent& fluent : model.game().fluents) {
    for (std::size_t row = 0; !fluent.is_prop() && row < fluent.instances.size(); ++row) {
      const std::size_t slot = fluent.first_slot + row;
      result.variables.push_back({.name = show_instance(model.game(), fluent, row),
                                  .slot = slot,
                                  .values = {last_seen_[slot]}});
      note_value(result.variables.back(), last_seen_[slot]);
    }
  }
}

bool Inspector::inspect(const State& state, std::size_t depth, const Route& route) {
  machine_.charge(20 + state.size() / 2);
  result_.longest_play = std::max<std::uint64_t>(result_.longest_play, depth);
  note_values(state);
  const bool is_end = model_.terminal(state);
  if (is_end) inspect_end(state, route);
  const bool goes_on = !is_end && inspect_choices(state, route);
  for (Fault& fault : assertions_.test(state, depth)) report(std::move(fault), route);
  return goes_on;
}

void Inspector::look_ahead(const State& state, std::size_t depth, const Route& route) {
  for (Fault& fault : assertions_.test_ahead(state, depth)) report(std::move(fault), route);
}

void Inspector::look_along(std::span<const JointMove> play) {
  if (!assertions_.any_looks_ahead()) return;
  State state = model_.initial();
  State next;
  for (std::size_t stage = 0;; ++stage, state.swap(next)) {
    const Route route = [&] { return Play(play.begin(), play.begin() + stage); };
    for (Fault& fault : assertions_.test_ahead(state, stage, play.subspan(stage)))
      report(std::move(fault), route);
    if (stage == play.size() || model_.update(state, play[stage], next)) return;
  }
}

void Inspector::note_values(const State& state) {
  for (Reached& reached : result_.variables) {
    const Value value = state[reached.slot];
    if (std::exchange(last_seen_[reached.slot], value) != value) note_value(reached, value);
  }
}

// With scores, to win is to get more than nothing and no less than any other agent.
void Inspector::inspect_end(const State& state, const Route& route) {
  if (auto fault = model_.goals(state, goals_)) return report(std::move(*fault), route);
  const int best = *std::max_element(goals_.begin(), goals_.end());
  for (std::size_t agent = 0; agent < has_won_.size(); ++agent) {
    if (has_won_[agent]) continue;
    has_won_[agent] =
        model_.wins(state, agent) || (model_.has_scores() && best > 0 && goals_[agent] == best);
  }
}

bool Inspector::inspect_choices(const State& state, const Route& route) {
  const game::Game& game = model_.game();
  bool all_can_move = true;
  for (std::size_t mover = 0; mover < game.movers.size(); ++mover) {
    const std::uint64_t choices = model_.legal(state, mover).size();
    result_.widest_choice = std::max(result_.widest_choice, choices);
    if (choices > 0) continue;
    all_can_move = false;
    report(model_.stuck_fault(state, mover), route);
  }
  return all_can_move;
}

std::optional<Fault> Inspector::make_move(const JointMove& joint, Changes& changes) {
  machine_.charge(12 + last_seen_.size() / 4);
  if (progress_ && machine_.steps() >= next_report_) {
    next_report_ = machine_.steps() + steps_between_reports;
    if (!progress_(result_.states + result_.random_states)) throw Interrupted{};
  }
  return model_.find_changes(joint, changes);
}

bool Inspector::step(const JointMove& joint, Changes& changes, const Route& route) {
  std::optional<Fault> fault = make_move(joint, changes);
  ++result_.moves;
  if (!fault) return true;
  fault->play = {joint};
  report(std::move(*fault), route);
  return false;
}

bool Inspector::retrace(const JointMove& joint, Changes& changes) {
  return !make_move(joint, changes);
}

void Inspector::report_endless(Play play, std::size_t loop_start) {
  const std::size_t length = play.size();
  report(
      {.kind = Fault::Kind::endless,
       .message = fmt::format("a play can go on for ever: stage {} is the same state as stage {}",
                              length, loop_start),
       .hint = "players need every play to end: check that each move changes what it should, "
               "or count the moves and end the game at a limit",
       .spans = heads_of(model_.game(), game::Clause::Kind::terminal),
       .play = std::move(play)},
      [] { return Play{}; });
}

// The fault's play is what follows the route. Only an assertion comes again with a shorter one.
void Inspector::report(Fault fault, const Route& route) {
  const bool is_formula = !fault.spans.empty() && result_.is_formula(fault.spans[0]);
  const bool is_wanted =
      result_.known(fault) != nullptr
          ? fault.kind == Fault::Kind::assertion
          : result_.faults.size() < most_faults || !result_.has(fault.kind) || is_formula;
  if (!is_wanted) return machine_.charge(steps_for_a_message);
  const Play before = route();
  fault.play.insert(fault.play.begin(), before.begin(), before.end());
  result_.add(std::move(fault));
}

}  // namespace gdlz::explore
