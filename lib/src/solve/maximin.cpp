#include "solve/maximin.hpp"

#include <algorithm>
#include <numeric>

#include "explore/machine/machine.hpp"

namespace gdlz::solve {
namespace {

using explore::State;

void list_differences(const State& from, const State& to, explore::Changes& changes) {
  changes.clear();
  for (std::size_t slot = 0; slot < from.size(); ++slot) {
    if (from[slot] != to[slot]) changes.push_back({slot, to[slot]});
  }
}

bool decides(Bounds bounds, Bounds window) {
  return bounds.meet() || bounds.low >= window.high || bounds.high <= window.low;
}

}  // namespace

Maximin::Maximin(explore::Model& model, std::size_t agent)
    : model_(model),
      agent_(agent),
      store_(model.game()),
      history_(model.game().agents.size()),
      joint_(model.game().movers.size()) {}

Maximin::StateId Maximin::id_of(const State& state) {
  list_differences(model_.initial(), state, changes_);
  const StateId id = store_.insert(0, changes_).first;
  entries_.resize(store_.size());
  on_stack_.resize(store_.size());
  return id;
}

std::size_t Maximin::best_move(const State& state) {
  const StateId id = id_of(state);
  return entries_[id].best_move;
}

Bounds Maximin::search(const State& state, const explore::Play& route, std::uint32_t horizon,
                       const std::function<bool()>& must_stop) {
  route_ = &route;
  if (const std::optional<Bounds> score = score_if_over(state)) return *score;
  const StateId root = id_of(state);
  is_stopping_ = false;
  state_ = state;
  if (!entries_[root].bounds.meet()) push(root, {}, horizon);
  while (depth_ > 0) {
    is_stopping_ = is_stopping_ || must_stop();
    std::optional<Bounds> child = try_move(frames_[depth_ - 1]);
    while (child && depth_ > 0 && take(frames_[depth_ - 1], *child)) {
      Frame& frame = frames_[depth_ - 1];
      const bool goes_deeper =
          std::exchange(frame.is_first_pass, false) && frame.horizon > 1 && !is_stopping_;
      if (goes_deeper && start_pass(frame)) break;
      child = entries_[frame.id].bounds;
      on_stack_[frame.id] = false;
      if (--depth_ > 0) store_.read(frames_[depth_ - 1].id, state_);
    }
  }
  return entries_[root].bounds;
}

// `state_` is the state of `id`, and is not terminal.
void Maximin::push(StateId id, Bounds window, std::uint32_t horizon) {
  if (depth_ == frames_.size()) frames_.emplace_back().choices.resize(joint_.size());
  Frame& frame = frames_[depth_];
  for (std::size_t mover = 0; mover < joint_.size(); ++mover) {
    const std::span<const explore::Move> legal = model_.legal(state_, mover);
    if (legal.empty()) refuse(model_.stuck_fault(state_, mover));
    Choices& choices = frame.choices[mover];
    choices.moves.assign(legal.begin(), legal.end());
    choices.order.resize(legal.size());
    std::iota(choices.order.begin(), choices.order.end(), 0);
    if (mover >= history_.size() || legal.size() == 1) continue;
    std::vector<std::uint64_t> cuts;
    for (const explore::Move& move : legal) {
      const auto known = history_[mover].find(move);
      cuts.push_back(known == history_[mover].end() ? 0 : known->second);
    }
    std::ranges::stable_sort(choices.order, [&](auto a, auto b) { return cuts[a] > cuts[b]; });
  }
  frame.id = id;
  frame.horizon = horizon;
  frame.window = window;
  frame.is_first_pass = true;
  entries_[id].horizon = horizon;
  on_stack_[id] = true;
  ++depth_;
  start_pass(frame);
}

// False if what is known of the state is enough.
bool Maximin::start_pass(Frame& frame) {
  const Bounds known = entries_[frame.id].bounds;
  if (decides(known, frame.window)) return false;
  frame.window = {std::max(frame.window.low, known.low), std::min(frame.window.high, known.high)};
  for (Choices& choices : frame.choices) choices.tried = 0;
  frame.best = 0;
  frame.total = {0, 0};
  frame.worst = {100, 100};
  return true;
}

// The bounds after the frame's joint move, or none if a frame was pushed to find them.
std::optional<Bounds> Maximin::try_move(Frame& frame) {
  for (std::size_t mover = 0; mover < joint_.size(); ++mover)
    joint_[mover] = frame.choices[mover].move();
  model_.machine().charge(40 + state_.size());
  if (auto fault = model_.update(state_, joint_, next_)) refuse(std::move(*fault));
  list_differences(state_, next_, changes_);
  std::optional<StateId> id = store_.find(frame.id, changes_);
  if (!id) {
    if (const std::optional<Bounds> score = score_if_over(next_)) return score;
  } else if (on_stack_[*id]) {
    refuse({.kind = explore::Fault::Kind::endless,
            .message = "a play can go on for ever: it comes back to an earlier state",
            .hint = "count the moves, and end the game at a limit",
            .spans = explore::heads_of(model_.game(), game::Clause::Kind::terminal)});
  }
  const Entry entry = id ? entries_[*id] : Entry{};
  const bool is_averaged = model_.game().chance && frame.choices.back().moves.size() > 1;
  const Bounds window =
      is_averaged ? Bounds{}
                  : Bounds{frame.window.low, std::min(frame.window.high, frame.worst.high)};
  const std::uint32_t horizon = frame.horizon - (frame.horizon == no_horizon ? 0 : 1);
  const bool was_tried = horizon != no_horizon && entry.horizon >= horizon;
  if (frame.is_first_pass || is_stopping_ || was_tried || decides(entry.bounds, window))
    return entry.bounds;
  if (!id) {
    id = store_.insert(frame.id, changes_).first;
    entries_.emplace_back();
    on_stack_.push_back(false);
  }
  state_.swap(next_);
  push(*id, window, horizon);
  return std::nullopt;
}

// Takes in the bounds after the frame's joint move, and steps to the next. True after the last.
bool Maximin::take(Frame& frame, Bounds child) {
  if (model_.game().chance) {
    Choices& dice = frame.choices.back();
    const auto count = static_cast<double>(dice.moves.size());
    frame.total = {frame.total.low + child.low, frame.total.high + child.high};
    if (++dice.tried < dice.moves.size() && !is_stopping_) return false;
    for (; dice.tried < dice.moves.size(); ++dice.tried) frame.total.high += 100;
    child = {frame.total.low / count, frame.total.high / count};
    dice.tried = 0;
    frame.total = {0, 0};
  }

  Bounds& worst = frame.worst;
  worst = {std::min(worst.low, child.low), std::min(worst.high, child.high)};
  const bool is_refuted = worst.high <= frame.window.low;
  for (std::size_t other = 0; is_refuted && other < history_.size(); ++other) {
    const Choices& replies = frame.choices[other];
    if (other != agent_ && replies.moves.size() > 1) ++history_[other][replies.move()];
  }
  if (next_replies(frame)) {
    if (!is_refuted && !is_stopping_) return false;
    worst.low = 0;
    for (std::size_t other = 0; other < history_.size(); ++other) {
      if (other != agent_) frame.choices[other].tried = 0;
    }
  }

  Entry& entry = entries_[frame.id];
  Choices& own = frame.choices[agent_];
  if (worst.low > entry.bounds.low) {
    entry.bounds.low = worst.low;
    entry.best_move = own.order[own.tried];
  }
  frame.best = std::max(frame.best, worst.high);
  frame.window.low = std::max(frame.window.low, std::min(worst.low, frame.window.high));
  worst = {100, 100};
  const bool is_cut = frame.window.meet();
  if (is_cut && own.moves.size() > 1) ++history_[agent_][own.move()];
  if (++own.tried < own.moves.size()) return is_cut || is_stopping_;
  entry.bounds.high = std::min(entry.bounds.high, frame.best);
  return true;
}

// False after the last, and then the replies are the first again.
bool Maximin::next_replies(Frame& frame) const {
  for (std::size_t other = history_.size(); other-- > 0;) {
    if (other == agent_) continue;
    Choices& replies = frame.choices[other];
    if (++replies.tried < replies.moves.size()) return true;
    replies.tried = 0;
  }
  return false;
}

std::optional<Bounds> Maximin::score_if_over(const State& state) {
  if (!model_.terminal(state)) return std::nullopt;
  if (auto fault = model_.goals(state, goals_)) refuse(std::move(*fault));
  const auto score = static_cast<double>(goals_[agent_]);
  return Bounds{score, score};
}

void Maximin::refuse(explore::Fault fault) const {
  fault.play = *route_;
  for (const Frame& frame : std::span(frames_).first(depth_)) {
    explore::JointMove& joint = fault.play.emplace_back();
    for (const Choices& choices : frame.choices) joint.push_back(choices.move());
  }
  throw Error(Error::Kind::input, explore::diagnose(model_.game(), fault));
}

}  // namespace gdlz::solve
