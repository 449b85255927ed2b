#include "solve/solve.hpp"

#include <algorithm>
#include <deque>

#include "explore/machine/machine.hpp"

namespace gdlz::solve {
namespace {

constexpr std::uint64_t steps_between_reports = 2'000'000;
// A search to a growing depth finds the quick wins of a game that is too large to solve.
constexpr std::uint64_t deepening_share = 32;

class GameSolver {
 public:
  GameSolver(const game::Game& game, const Options& options)
      : game_(game), options_(options), model_(game, options.limits), state_(game.initial) {}

  Solution run() {
    for (std::size_t agent = 0; agent < game_.agents.size(); ++agent) {
      const std::uint64_t left = options_.steps - std::min(options_.steps, steps());
      solution_.values.push_back(
          find_value(searches_.emplace_back(model_, agent), left / (game_.agents.size() - agent)));
    }
    find_play();
    solution_.states = states();
    return std::move(solution_);
  }

 private:
  std::uint64_t steps() { return model_.machine().steps(); }

  std::uint64_t states() const {
    std::uint64_t count = 0;
    for (const Maximin& each : searches_) count += each.states();
    return count;
  }

  void allow(std::uint64_t more_steps, std::uint64_t states) {
    last_step_ = steps() + more_steps;
    most_states_ = states;
  }

  bool is_spent(const Maximin& search) {
    if (options_.progress && steps() >= next_report_ && !solution_.interrupted) {
      next_report_ = steps() + steps_between_reports;
      solution_.interrupted = !options_.progress(states());
    }
    return solution_.interrupted || steps() >= last_step_ || search.states() >= most_states_;
  }

  Bounds search_here(Maximin& search, std::uint32_t horizon = Maximin::no_horizon) {
    return search.search(state_, solution_.play, horizon, [&] { return is_spent(search); });
  }

  Bounds find_value(Maximin& search, std::uint64_t allowed) {
    const std::uint64_t capacity = search.capacity(options_.limits.max_states);
    allow(std::min(allowed, Options{}.steps) / deepening_share, capacity / deepening_share);
    for (std::uint32_t horizon = 1; horizon < 1000 && !is_spent(search);
         horizon += 1 + horizon / 3) {
      if (search_here(search, horizon).meet()) break;
    }
    allow(allowed - allowed / deepening_share, capacity);
    return search_here(search);
  }

  void find_play() {
    // The play may leave the states that a value rests on, and is worth as much again.
    const bool exact = solution_.exact();
    allow(exact ? options_.steps : 0, 2 * searches_[0].capacity(options_.limits.max_states));
    explore::State next;
    while (!model_.terminal(state_)) {
      std::optional<explore::JointMove> joint = choose_moves();
      if (!joint || model_.update(state_, *joint, next)) return;
      if (solution_.play.size() >= states()) return;  // so it has a cycle, which no search met
      solution_.play.push_back(std::move(*joint));
      state_.swap(next);
    }
    if (model_.goals(state_, solution_.scores)) solution_.scores.clear();
    solution_.scores.resize(std::min(solution_.scores.size(), game_.agents.size()));
  }

  std::optional<explore::JointMove> choose_moves() {
    explore::JointMove joint;
    for (std::size_t agent = 0; agent < searches_.size(); ++agent) {
      const Bounds value = search_here(searches_[agent]);
      const std::size_t best = searches_[agent].best_move(state_);
      const std::span<const explore::Move> moves = model_.legal(state_, agent);
      if (moves.empty() || (moves.size() > 1 && !value.meet() && value.low == 0)) return {};
      joint.push_back(moves[best]);
    }
    if (!game_.chance) return joint;
    // The middle one of chance's moves, which is as likely as any.
    const std::span<const explore::Move> moves = model_.legal(state_, searches_.size());
    if (moves.empty()) return {};
    joint.push_back(moves[moves.size() / 2]);
    return joint;
  }

  const game::Game& game_;
  const Options& options_;
  explore::Model model_;
  std::deque<Maximin> searches_;  // by agent
  Solution solution_;
  explore::State state_;  // that the solution's play leads to
  std::uint64_t last_step_ = 0;
  std::uint64_t most_states_ = 0;
  std::uint64_t next_report_ = 0;
};

}  // namespace

bool Solution::exact() const { return std::ranges::all_of(values, &Bounds::meet); }

Solution solve(const game::Game& game, const Options& options) {
  if (!game.percepts.empty()) {
    throw Error(Error::Kind::input, game.source, game.percepts[0].span,
                "a game with percepts cannot be solved: its agents do not see the whole state",
                "the search would let them use what is hidden; `gdlz simulate` takes such a game");
  }
  return GameSolver(game, options).run();
}

}  // namespace gdlz::solve
