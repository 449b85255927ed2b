#include "explore/search/random_plays.hpp"

#include <random>

#include "explore/search/state_store.hpp"

namespace gdlz::explore {
namespace {

constexpr std::uint64_t longest_random_play = 200'000;

class RandomPlays {
 public:
  RandomPlays(Inspector& inspector, std::uint64_t seed)
      : inspector_(inspector), model_(inspector.model()), seen_(model_.game()), random_(seed) {}

  void play() {
    CheckResult& result = inspector_.result();
    std::size_t length = 0;
    const Inspector::Route route = [&] { return Play(play_.begin(), play_.begin() + length); };
    seen_.restart();
    state_ = model_.initial();
    for (; length < seen_.capacity(longest_random_play); ++length) {
      if (length > 0) {
        const auto [stage, is_new] = seen_.insert(length - 1, changes_);
        if (!is_new) return inspector_.report_endless(route(), stage);
        apply_changes(changes_, state_);
      }
      const bool goes_on = inspector_.inspect(state_, length, route);
      result.random_plays += length == 0 ? 1 : 0;
      ++result.random_states;
      if (!goes_on || !inspector_.step(choose(length), changes_, route)) return;
    }
  }

 private:
  const JointMove& choose(std::size_t stage) {
    if (stage == play_.size()) play_.emplace_back(model_.game().agents.size());
    JointMove& joint = play_[stage];
    for (std::size_t agent = 0; agent < joint.size(); ++agent) {
      const std::span<const Move> moves = model_.legal(state_, agent);
      joint[agent] = moves[random_() % moves.size()];
    }
    return joint;
  }

  Inspector& inspector_;
  Model& model_;
  StateStore seen_;  // in this play, so a state's number is its stage
  std::mt19937_64 random_;
  Play play_;  // may have more moves than this play, left from earlier ones
  State state_;
  Changes changes_;  // by the last joint move
};

}  // namespace

void play_at_random(Inspector& inspector, std::uint64_t seed) {
  RandomPlays plays(inspector, seed);
  while (true) plays.play();
}

}  // namespace gdlz::explore
