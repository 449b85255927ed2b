#include "explore/search/plays.hpp"

namespace gdlz::explore {
namespace {

constexpr std::uint64_t longest_inspected_play = 200'000;

}  // namespace

PlayInspector::PlayInspector(Inspector& inspector)
    : inspector_(inspector), model_(inspector.model()), seen_(model_.game()) {}

void PlayInspector::play_at_random(std::mt19937_64& random) {
  inspect([&](std::size_t /*stage*/, JointMove& joint) {
    for (std::size_t mover = 0; mover < joint.size(); ++mover) {
      const std::span<const Move> moves = model_.legal(state_, mover);
      joint[mover] = moves[random() % moves.size()];
    }
    return true;
  });
  ++inspector_.result().random_plays;
}

void PlayInspector::follow(const Play& play) {
  inspect([&](std::size_t stage, JointMove& joint) {
    if (stage == play.size()) return false;
    joint = play[stage];
    for (std::size_t mover = 0; mover < joint.size(); ++mover) {
      if (!model_.is_legal(state_, mover, joint[mover])) return false;
    }
    return true;
  });
}

void PlayInspector::inspect(const Choose& choose) {
  make_moves(choose);
  inspector_.look_along(std::span(play_).first(length_));
}

void PlayInspector::make_moves(const Choose& choose) {
  const Inspector::Route route = [&] { return Play(play_.begin(), play_.begin() + length_); };
  seen_.restart();
  state_ = model_.initial();
  for (length_ = 0; length_ < seen_.capacity(longest_inspected_play); ++length_) {
    if (length_ > 0) {
      const auto [stage, is_new] = seen_.insert(length_ - 1, changes_);
      if (!is_new) return inspector_.report_endless(route(), stage);
      apply_changes(changes_, state_);
    }
    const bool goes_on = inspector_.inspect(state_, length_, route);
    ++inspector_.result().random_states;
    if (length_ == play_.size()) play_.emplace_back(model_.game().movers.size());
    if (!goes_on || !choose(length_, play_[length_])) return;
    if (!inspector_.step(play_[length_], changes_, route)) return;
  }
}

}  // namespace gdlz::explore
