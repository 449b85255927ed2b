#include "prove/induction.hpp"

#include <algorithm>

#include "explore/search/assertions.hpp"

namespace gdlz::prove {
namespace {

constexpr std::uint64_t shares_of_a_question = 4;
constexpr std::uint64_t shares_of_a_trial = 25;  // that can be done without
constexpr std::size_t most_moves_apart = 40;
constexpr std::size_t few_questions = 5;
constexpr std::size_t most_tidied = 8;
constexpr std::size_t most_guessing_rounds = 12;

}  // namespace

Induction::Induction(game::Game& game, const Options& options)
    : terms_(options.encoding_steps),
      solver_(terms_, options.induction_steps, options.progress),
      play_(game, terms_, Unrolling::Start::any_state),
      opening_(game, terms_, Unrolling::Start::initial_state),
      candidates_(game, options) {}

// Some faults are ruled out only by the move before, as that of two winners at once. So there is
// also induction on the fault itself: it is absent at the start, and no move leads to its first
// stage. Both ways are tried with the invariants in hand, before any is guessed.
std::optional<Induction::Failure> Induction::exclude(const Goal& goal) {
  const Term now = play_.has_fault(goal, 0);
  if (!is_excluded_already(now)) {
    const bool starts_well = is_impossible(opening_.has_fault(goal, 0));
    const Term first = terms_.all({!now, play_.moves_on(0), play_.has_fault(goal, 1)});
    if (!starts_well || !is_excluded_already(first)) {
      std::optional<Failure> failure = exclude(now, play_.moves_to_show(goal));
      if (failure && (!starts_well || exclude(first, 0))) return failure;
    }
  }
  const bool is_about_a_state = goal.assertion != nullptr && !explore::looks_ahead(*goal.assertion);
  if (is_about_a_state) theorems_.push_back(!now);
  return std::nullopt;
}

std::optional<Induction::Failure> Induction::exclude(Term bad, std::size_t moves) {
  Attempt latest;
  while (true) {
    if (!is_intact(latest.support)) latest = attempt(bad, moves);
    if (latest.support) {
      if (establish(*latest.support)) return std::nullopt;
    } else if (!latest.failure.state || !guess()) {
      return latest.failure;
    }
  }
}

// Each dropped candidate leaves a sample, so the next guesses are weaker.
bool Induction::guess() {
  if (rounds_ == most_guessing_rounds || !candidates_.guess()) return false;
  ++rounds_;
  standings_.resize(candidates_.size());
  return true;
}

bool Induction::is_intact(const std::optional<Ids>& support) const {
  return support && std::ranges::none_of(*support, [&](Id id) {
           return standings_[id].status == Standing::Status::dropped;
         });
}

bool Induction::is_excluded_already(Term bad) {
  return check(bad, {}, shares_of_a_trial) == Answer::unsatisfiable;
}

bool Induction::is_impossible(Term formula) {
  return solver_.check(formula, {}, shares_of_a_question) == Answer::unsatisfiable;
}

Answer Induction::check(Term bad, const Ids& assumed, std::uint64_t shares) {
  std::vector<Term> facts = theorems_;
  for (Id id = 0; id < standings_.size(); ++id) {
    if (standings_[id].status == Standing::Status::proved) facts.push_back(holds(id, 0));
  }
  facts.push_back(bad);
  std::vector<Term> assumptions;
  for (const Id id : assumed) assumptions.push_back(holds(id, 0));
  const Answer answer = solver_.check(terms_.all(std::move(facts)), assumptions, shares);
  core_.clear();
  if (answer != Answer::unsatisfiable) return answer;
  for (const std::size_t place : solver_.solver().core()) core_.push_back(assumed[place]);
  std::ranges::sort(core_);
  return answer;
}

// A hard question is asked for one joint move at a time, which leaves little of the rules.
Answer Induction::check_by_moves(Term bad, const Ids& assumed) {
  Answer answer = check(bad, assumed, shares_of_a_trial);
  if (answer != Answer::unknown) return answer;
  Ids core;
  Term others = yes;
  for (std::size_t tried = 0;; ++tried) {
    const bool has_more =
        tried < most_moves_apart && solver_.check(terms_.all({others, play_.is_legal(0)}), {},
                                                  shares_of_a_trial) == Answer::satisfiable;
    const Term move = has_more ? play_.move_in_model(solver_.solver(), 0) : others;
    answer = check(terms_.all({bad, move}), assumed, shares_of_a_question);
    if (answer != Answer::unsatisfiable) return answer;
    core.insert(core.end(), core_.begin(), core_.end());
    if (!has_more) break;
    others = terms_.all({others, !move});
  }
  std::ranges::sort(core);
  core_.assign(core.begin(), std::unique(core.begin(), core.end()));
  return answer;
}

// Assumes ever more of the candidates that the solver's states break.
Induction::Attempt Induction::attempt(Term bad, std::size_t moves) {
  Ids assumed;
  const auto is_unused = [&](Id id) {
    return standings_[id].status == Standing::Status::guessed &&
           std::ranges::count(assumed, id) == 0;
  };
  for (std::size_t asked = 1;; ++asked) {
    const Answer answer = check_by_moves(bad, assumed);
    has_run_out_ = has_run_out_ || answer == Answer::unknown;
    if (answer == Answer::unsatisfiable) return {needed(bad)};
    if (answer == Answer::unknown) return {};
    explore::State state = play_.state(solver_.solver(), 0);
    const std::size_t old = assumed.size();
    for (Id id = 0; id < standings_.size() && assumed.size() < 3 * old + 2; ++id) {
      if (is_unused(id) && !candidates_.holds(id, state)) assumed.push_back(id);
    }
    if (assumed.size() > old) {
      // By now, one large question is cheaper than many that each find one more candidate.
      for (Id id = 0; id < standings_.size() && asked >= few_questions; ++id) {
        if (is_unused(id)) assumed.push_back(id);
      }
      continue;
    }
    Failure failure{std::move(state), play_.play(solver_.solver(), moves)};
    if (!failure.moves.empty()) failure.next = play_.state(solver_.solver(), 1);
    return {.failure = std::move(failure)};
  }
}

// After an unsatisfiable check. A smaller support is less to prove, and less to read.
Induction::Ids Induction::needed(Term bad) {
  Ids support = core_;
  if (support.size() < 2 || support.size() > most_tidied) return support;
  for (const Id id : Ids(support.rbegin(), support.rend())) {
    Ids fewer = support;
    if (std::erase(fewer, id) == 0) continue;
    if (check(bad, fewer, shares_of_a_trial) == Answer::unsatisfiable) support = core_;
  }
  return support;
}

// Proves the candidates and all that they need, or drops one of those.
bool Induction::establish(const Ids& support) {
  Ids closure = support;
  for (std::size_t i = 0; i < closure.size(); ++i) {
    const Id id = closure[i];
    if (standings_[id].status == Standing::Status::proved) continue;
    if (!is_intact(standings_[id].support)) {
      Attempt step;
      if (is_impossible(!opening_.value(candidates_.formula(id), 0).value))
        step = attempt(terms_.all({holds(id, 0), play_.moves_on(0), !holds(id, 1)}), 1);
      if (!step.support) {
        drop(id, step.failure);
        return false;
      }
      standings_[id].support = std::move(step.support);
    }
    for (const Id other : *standings_[id].support) {
      if (std::ranges::count(closure, other) == 0) closure.push_back(other);
    }
  }
  for (const Id id : closure) standings_[id].status = Standing::Status::proved;
  return true;
}

// All candidates allow the failure's state, so no inductive set of them rules out the next.
void Induction::drop(Id id, const Failure& failure) {
  standings_[id].status = Standing::Status::dropped;
  if (failure.moves.empty()) return;
  candidates_.samples().add(failure.next);
  for (Id other = 0; other < standings_.size(); ++other) {
    Standing::Status& status = standings_[other].status;
    if (status == Standing::Status::guessed && !candidates_.holds(other, failure.next))
      status = Standing::Status::dropped;
  }
}

std::vector<std::string> Induction::invariants() const {
  std::vector<std::string> texts;
  for (Id id = 0; id < standings_.size(); ++id) {
    if (standings_[id].status == Standing::Status::proved && !candidates_.text(id).empty())
      texts.push_back(candidates_.text(id));
  }
  return texts;
}

}  // namespace gdlz::prove
