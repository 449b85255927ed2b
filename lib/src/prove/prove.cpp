#include "prove/prove.hpp"

#include <algorithm>

#include "explore/search/assertions.hpp"
#include "prove/bounded_search.hpp"
#include "prove/ranking.hpp"

namespace gdlz::prove {
namespace {

using explore::OpenFault;
using FaultKind = explore::Fault::Kind;

constexpr std::uint64_t steps_to_explain = 100'000'000;

// After a move with one of these a play leads nowhere, and has no later stages to look ahead to.
bool cuts_plays_short(FaultKind kind) {
  return kind == FaultKind::range || kind == FaultKind::conflict || kind == FaultKind::undefined ||
         kind == FaultKind::stuck;
}

class Prover {
 public:
  Prover(game::Game game, const Options& options, bool has_formula)
      : game_(std::move(game)),
        options_(options),
        formula_(has_formula ? &game_.assertions.back() : nullptr),
        model_(game_, options.limits) {
    // Assertions come first, since the other proofs may use them.
    for (const game::Assertion* assertion : explore::assertions_to_test(model_))
      goals_.push_back({FaultKind::assertion, assertion});
    for (const FaultKind kind : {FaultKind::range, FaultKind::conflict, FaultKind::undefined,
                                 FaultKind::stuck, FaultKind::score, FaultKind::endless})
      goals_.push_back({kind});
    for (const Goal& goal : goals_) open_.emplace_back(unexplained(goal, "it was not tried"));
  }

  Outcome run() {
    // A proof that fails is slow, and so is the search for a fault that is not there. So each has
    // a short turn first.
    Options brief = options_;
    brief.induction_steps /= 10;
    brief.unrolling_steps /= 4;
    brief.most_stages /= 16;
    if (!induct(brief)) {
      unroll(brief);
      if (!is_settled()) induct(options_);
    }
    if (!is_settled()) unroll(options_);
    list_open_faults();
    // What one unrolling left open at a lesser depth, induction may have closed since.
    if (outcome_.proof.open.empty() && all_stages_ > 0) outcome_.proof.depth = all_stages_ - 1;
    return std::move(outcome_);
  }

 private:
  static OpenFault unexplained(const Goal& goal, std::string reason) {
    OpenFault open{goal.kind, std::move(reason)};
    if (goal.assertion != nullptr) open.spans = {goal.assertion->span};
    return open;
  }

  bool is_settled() const {
    if (outcome_.faults.empty())
      return std::ranges::none_of(open_, &std::optional<OpenFault>::has_value);
    // Then only the formula is still of interest.
    const auto goal = std::ranges::find(goals_, formula_, &Goal::assertion);
    return formula_ == nullptr || !open_[goal - goals_.begin()];
  }

  // False if the solver ran out of steps on some question.
  bool induct(const Options& options) {
    std::size_t place = 0;
    try {
      Induction induction(game_, options);
      for (; place < goals_.size(); ++place) {
        if (!open_[place]) continue;
        const std::optional<Induction::Failure> failure = exclude(induction, goals_[place]);
        open_[place] = failure ? std::optional(explain(goals_[place], *failure)) : std::nullopt;
        std::vector<std::string>& invariants = outcome_.proof.invariants;
        for (std::string& text : induction.invariants()) {
          if (std::ranges::count(invariants, text) == 0) invariants.push_back(std::move(text));
        }
      }
      return !induction.has_run_out();
    } catch (const Unsupported& unsupported) {
      for (; place < goals_.size(); ++place) {
        if (open_[place])
          open_[place] =
              unexplained(goals_[place], "the prover cannot take this game: " + unsupported.reason);
      }
      return true;
    }
  }

  std::optional<Induction::Failure> exclude(Induction& induction, const Goal& goal) {
    if (goal.kind != FaultKind::endless) return induction.exclude(goal);
    Ranking ranking = find_ranking(induction);
    if (!ranking.failure) outcome_.proof.ranking = std::move(ranking.terms);
    known_length_ = induction.candidates().samples().longest_play();
    return ranking.failure;
  }

  OpenFault explain(const Goal& goal, const Induction::Failure& failure) {
    if (!failure.state) return unexplained(goal, "the solver ran out of steps");
    OpenFault open =
        unexplained(goal, goal.kind == FaultKind::endless
                              ? "no term was found that this move lowers and none raises"
                          : goal.assertion != nullptr ? "this may be false"
                                                      : "the solver could not rule it out");
    open.state = explore::show_state(game_, *failure.state);
    for (const explore::JointMove& joint : failure.moves)
      open.moves.push_back(explore::show(game_, joint));
    try {
      model_.machine().allow_steps(steps_to_explain);
      const std::optional<explore::Fault> fault = fault_in(*failure.state, failure.moves);
      if (!fault || fault->kind != goal.kind) return open;
      open.message = fault->message;
      open.spans = fault->spans;
    } catch (const explore::OutOfSteps&) {
      // The general message stands.
    } catch (const Error&) {
      // The same, for a limit.
    }
    return open;
  }

  std::optional<explore::Fault> fault_in(const explore::State& state, const explore::Play& moves) {
    std::vector<int> goals;
    explore::State next;
    if (model_.terminal(state)) return model_.goals(state, goals);
    if (!moves.empty()) return model_.update(state, moves[0], next);
    for (std::size_t mover = 0; mover < game_.movers.size(); ++mover) {
      if (model_.legal(state, mover).empty()) return model_.stuck_fault(state, mover);
    }
    return std::nullopt;
  }

  void unroll(const Options& options) {
    std::vector<Goal> goals;
    std::vector<std::size_t> places;
    for (std::size_t i = 0; i < goals_.size(); ++i) {
      if (!open_[i]) continue;
      goals.push_back(goals_[i]);
      places.push_back(i);
    }
    if (goals.empty()) return;
    const BoundedResult result = search_bounded(game_, goals, formula_, known_length_, options);
    outcome_.faults.insert(outcome_.faults.end(), result.faults.begin(), result.faults.end());
    std::size_t clear = SIZE_MAX;
    for (std::size_t i = 0; i < goals.size(); ++i) {
      const std::size_t stages = result.clear_stages[i];
      if (formula_ != nullptr && goals[i].assertion == formula_)
        outcome_.proof.formula_depth = stages;
      if (result.stages && (stages >= *result.stages || goals[i].kind == FaultKind::endless)) {
        open_[places[i]].reset();
        outcome_.proof.method = explore::Proof::Method::unrolling;
        all_stages_ = *result.stages;
      } else {
        clear = std::min(clear, stages);
      }
    }
    if (clear == SIZE_MAX) clear = *result.stages;
    if (clear > 0) outcome_.proof.depth = clear - 1;
  }

  void list_open_faults() {
    const bool may_end_early = std::ranges::any_of(open_, [](const std::optional<OpenFault>& open) {
      return open && cuts_plays_short(open->kind);
    });
    for (std::size_t i = 0; i < goals_.size(); ++i) {
      const game::Assertion* assertion = goals_[i].assertion;
      if (!open_[i] && may_end_early && assertion != nullptr && explore::looks_ahead(*assertion))
        open_[i] = unexplained(goals_[i], "it is proved only for plays without the other faults");
      if (open_[i]) outcome_.proof.open.push_back(std::move(*open_[i]));
    }
    if (game_.percepts.empty()) return;
    outcome_.proof.depth.reset();
    outcome_.proof.open.push_back(
        {FaultKind::knowledge, "only the search compares an agent's views"});
  }

  game::Game game_;
  const Options& options_;
  const game::Assertion* formula_;
  explore::Model model_;
  std::vector<Goal> goals_;
  std::vector<std::optional<OpenFault>> open_;  // by goal
  std::size_t known_length_ = 0;
  std::size_t all_stages_ = 0;  // that no play passes, if unrolling has relied on that
  Outcome outcome_;
};

}  // namespace

Outcome prove(const game::Game& game, const Options& options, bool has_formula) {
  return Prover(game, options, has_formula).run();
}

}  // namespace gdlz::prove
