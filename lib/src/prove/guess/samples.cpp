#include "prove/guess/samples.hpp"

#include <algorithm>
#include <random>

#include "explore/machine/machine.hpp"
#include "explore/model.hpp"

namespace gdlz::prove {
namespace {

constexpr std::size_t most_sample_plays = 300;
constexpr std::size_t longest_sample_play = 500;
constexpr std::size_t most_sample_steps = 4000;
constexpr std::size_t most_sample_values = 4'000'000;

}  // namespace

Samples::Samples(const game::Game& game, const Limits& limits, std::uint64_t seed,
                 std::uint64_t steps) {
  add(game.initial);
  explore::Model model(game, limits);
  model.machine().allow_steps(steps);
  std::mt19937_64 random(seed);
  const std::size_t most =
      std::min(most_sample_steps, most_sample_values / (game.initial.size() + 1));
  explore::JointMove joint(game.movers.size());
  explore::State next;

  // In every other play each mover mostly keeps to one place in its list, which leads further out.
  const auto play = [&](bool has_habits) {
    std::vector<std::uint64_t> habits(joint.size());
    for (std::uint64_t& habit : habits) habit = random() % 101;
    for (std::size_t now = 0, length = 1; length <= longest_sample_play; ++length) {
      const explore::State& state = *states_[now];
      if (steps_.size() >= most || model.terminal(state)) return;
      for (std::size_t mover = 0; mover < joint.size(); ++mover) {
        const std::span<const explore::Move> moves = model.legal(state, mover);
        if (moves.empty()) return;
        const bool by_habit = has_habits && random() % 8 != 0;
        joint[mover] =
            moves[by_habit ? (habits[mover] * moves.size()) / 101 : random() % moves.size()];
      }
      if (model.update(state, joint, next)) return;
      steps_.push_back({now, add(next)});
      now = steps_.back().to;
      longest_play_ = std::max(longest_play_, length);
    }
  };
  try {
    for (std::size_t i = 0; i < most_sample_plays; ++i) play(i % 2 == 1);
  } catch (const explore::OutOfSteps&) {
    // Fewer samples make worse guesses, and no wrong proof.
  } catch (const Error&) {
    // The same, for a limit.
  }
}

std::size_t Samples::add(const explore::State& state) {
  const auto [entry, is_new] = numbers_.emplace(state, states_.size());
  if (is_new) states_.push_back(&entry->first);
  return entry->second;
}

}  // namespace gdlz::prove
