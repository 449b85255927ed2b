#include "explore/model.hpp"
#include "explore/outcomes.hpp"
#include "simulate/playout.hpp"

namespace gdlz::simulate {
namespace {

class GamePlayout final : public Playout {
 public:
  GamePlayout(const game::Game& game, const Limits& limits)
      : game_(game),
        model_(game, limits),
        conditions_(game.clauses),
        queries_(game.clauses.size()) {
    for (const game::Value agent : game.agents) agents_.push_back(game::show(game, agent));
    for (game::Clause& clause : conditions_) {
      rules_.push_back({clause.span});
      clause.args.clear();
      clause.value = std::make_shared<game::Expr>();
    }
  }

  void restart() override {
    state_ = game_.initial;
    length_ = 0;
  }

  bool is_over() override { return model_.terminal(state_); }

  void count_moves(std::vector<std::size_t>& counts) override {
    counts.resize(game_.movers.size());
    for (std::size_t mover = 0; mover < counts.size(); ++mover) {
      counts[mover] = model_.legal(state_, mover).size();
      if (counts[mover] == 0) refuse(model_.stuck_fault(state_, mover));
    }
  }

  void make_moves(std::span<const std::size_t> picks) override {
    if (length_ == play_.size()) play_.emplace_back(picks.size());
    explore::JointMove& joint = play_[length_++];
    for (std::size_t mover = 0; mover < picks.size(); ++mover)
      joint[mover] = model_.legal(state_, mover)[picks[mover]];
    if (auto fault = model_.find_changes(joint, changes_)) refuse(std::move(*fault));
    note_rules(false);
    explore::apply_changes(changes_, state_);
  }

  std::vector<int> scores() override {
    std::vector<int> goals;
    if (auto fault = model_.goals(state_, goals)) refuse(std::move(*fault));
    note_rules(true);
    goals.resize(agents_.size());
    return goals;
  }

 private:
  // A rule fires where its conditions hold and its head matters.
  void note_rules(bool is_end) {
    using Kind = game::Clause::Kind;
    explore::Machine& machine = model_.machine();
    for (std::size_t i = 0; i < rules_.size(); ++i) {
      const Kind kind = conditions_[i].kind;
      const bool is_for_end = kind == Kind::terminal || kind == Kind::wins || kind == Kind::score;
      if (rules_[i].has_fired || is_for_end != is_end) continue;
      if (queries_[i] == nullptr)
        queries_[i] = explore::compile_outcome(machine, conditions_[i]).query;
      machine.begin(0, rules_[i].span);
      machine.solve(*queries_[i], [&] { return rules_[i].has_fired = true; });
    }
  }

  [[noreturn]] void refuse(explore::Fault fault) const {
    fault.play.assign(play_.begin(), play_.begin() + length_);
    throw Error(Error::Kind::input, explore::diagnose(game_, fault));
  }

  const game::Game& game_;
  explore::Model model_;
  std::vector<game::Clause> conditions_;  // the game's clauses without their heads
  std::vector<explore::Query*> queries_;
  explore::State state_;
  explore::Changes changes_;
  explore::Play play_;  // may have more moves than this play, left from earlier ones
  std::size_t length_ = 0;
};

}  // namespace

std::unique_ptr<Playout> game_playout(const game::Game& game, const Limits& limits) {
  return std::make_unique<GamePlayout>(game, limits);
}

}  // namespace gdlz::simulate
