#include "prove/bounded_search.hpp"

#include <algorithm>

#include "explore/search/plays.hpp"
#include "prove/budget.hpp"

namespace gdlz::prove {
namespace {

// To find a fault deep down is often easier than to exclude one higher up. So every depth gets a
// little of the budget, before the hard ones get more.
constexpr std::uint64_t shares_by_round[] = {200, 16, 2};
constexpr std::uint64_t shares_to_shorten = 12;
constexpr std::uint64_t steps_to_replay = 2'000'000'000;

class BoundedSearch {
 public:
  BoundedSearch(const game::Game& game, const std::vector<Goal>& goals,
                const game::Assertion* essential, std::size_t known_length, const Options& options)
      : game_(game),
        goals_(goals),
        essential_(essential),
        known_length_(known_length),
        options_(options),
        terms_(options.encoding_steps),
        solver_(terms_, options.unrolling_steps, options.progress),
        play_(game, terms_, Unrolling::Start::initial_state),
        faults_(goals.size()),
        is_done_(goals.size()),
        result_{.clear_stages = std::vector<std::size_t>(goals.size())} {}

  BoundedResult run() {
    for (std::size_t stages = 1; stages <= options_.most_stages && goes_on() && !result_.stages;
         stages *= 2) {
      const std::size_t before = reached_.size();
      if (!deepen(stages) && reached_.size() == before) break;
      depths_.push_back(reached_.size());
      for (std::size_t goal = 0; goal < goals_.size(); ++goal)
        look(goal, reached_.size(), shares_by_round[0]);
      find_end(shares_by_round[0]);
    }
    // From the last goal, since scores are where games of real size have most of their faults.
    for (const std::uint64_t shares : std::span(shares_by_round).subspan(1)) {
      for (std::size_t goal = goals_.size(); goal-- > 0 && goes_on();) look_again(goal, shares);
    }
    return std::move(result_);
  }

 private:
  bool goes_on() const { return !solver_.is_spent() && std::ranges::count(is_done_, false) > 0; }

  // False if the terms have run out.
  bool deepen(std::size_t stages) {
    try {
      for (std::size_t stage = reached_.size(); stage < stages && next_ != no; ++stage) {
        std::vector<Term> row;
        for (const Goal& goal : goals_)
          row.push_back(terms_.all({next_, play_.has_fault(goal, stage)}));
        const Term after = terms_.all({next_, play_.moves_on(stage)});
        for (std::size_t goal = 0; goal < goals_.size(); ++goal) faults_[goal].push_back(row[goal]);
        reached_.push_back(std::exchange(next_, after));
      }
      return true;
    } catch (const Unsupported&) {
      return false;
    }
  }

  void find_end(std::uint64_t shares) {
    if (reached_.size() <= known_length_ || !goes_on()) return;
    if (solver_.check(next_, {}, shares) == Answer::unsatisfiable) result_.stages = reached_.size();
  }

  // At each depth that is not clear yet.
  void look_again(std::size_t goal, std::uint64_t shares) {
    if (!result_.stages) find_end(shares);
    std::vector<std::size_t> levels;
    for (const std::size_t stages : depths_) {
      if (stages > result_.clear_stages[goal]) levels.push_back(stages);
    }
    for (const std::size_t stages : levels) look(goal, stages, shares * levels.size());
  }

  Answer ask(std::size_t goal, std::size_t stages, std::uint64_t shares) {
    std::size_t& clear = result_.clear_stages[goal];
    if (clear >= stages) return Answer::unsatisfiable;
    const std::vector<Term>& faults = faults_[goal];
    terms_.allow(stages * 4 + 100);
    const Answer answer =
        solver_.check(terms_.any({faults.begin() + clear, faults.begin() + stages}), {}, shares);
    if (answer == Answer::unsatisfiable) clear = stages;
    return answer;
  }

  void look(std::size_t goal, std::size_t stages, std::uint64_t shares) {
    if (is_done_[goal] || ask(goal, stages, shares) != Answer::satisfiable) return;
    // A model that does not replay would come up again, so the goal is done either way.
    is_done_[goal] = true;
    std::optional<std::size_t> stage = confirm(goal);
    while (stage && ask(goal, *stage, shares_to_shorten) == Answer::satisfiable)
      stage = confirm(goal);
    for (std::size_t other = 0; other < goals_.size() && !found_.faults.empty(); ++other) {
      if (essential_ == nullptr || goals_[other].assertion != essential_) is_done_[other] = true;
    }
    result_.faults = found_.faults;
  }

  // Replays the solver's model. Returns the stage of its fault, if the replay meets one.
  std::optional<std::size_t> confirm(std::size_t goal) {
    std::size_t stage = result_.clear_stages[goal];
    while (stage < faults_[goal].size() && solver_.solver().value(faults_[goal][stage]) == 0)
      ++stage;
    if (stage == faults_[goal].size()) return std::nullopt;
    explore::Model model(game_, options_.limits);
    model.machine().allow_steps(steps_to_replay);
    explore::CheckResult replayed;
    if (essential_ != nullptr) replayed.formula = essential_->span;
    explore::Inspector inspector(model, options_.progress, replayed);
    try {
      explore::PlayInspector(inspector).follow(
          play_.play(solver_.solver(), stage + play_.moves_to_show(goals_[goal])));
    } catch (const explore::OutOfSteps&) {
      // What was met by then stands.
    } catch (const Error&) {
      // The same, for a limit.
    }
    for (const explore::Fault& fault : replayed.faults) found_.add(fault);
    return replayed.faults.empty() ? std::nullopt : std::optional(stage);
  }

  const game::Game& game_;
  const std::vector<Goal>& goals_;
  const game::Assertion* essential_;
  std::size_t known_length_;
  const Options& options_;
  Terms terms_;
  BudgetedSolver solver_;
  Unrolling play_;
  std::vector<Term> reached_;              // by stage: the play gets there
  Term next_ = yes;                        // the same for the stage after those
  std::vector<std::vector<Term>> faults_;  // by goal and stage
  std::vector<std::size_t> depths_;        // that the first round looked at, in stages
  std::vector<bool> is_done_;              // by goal
  explore::CheckResult found_;
  BoundedResult result_;
};

}  // namespace

BoundedResult search_bounded(const game::Game& game, const std::vector<Goal>& goals,
                             const game::Assertion* essential, std::size_t known_length,
                             const Options& options) {
  try {
    return BoundedSearch(game, goals, essential, known_length, options).run();
  } catch (const Unsupported&) {
    return {.clear_stages = std::vector<std::size_t>(goals.size())};
  }
}

}  // namespace gdlz::prove
