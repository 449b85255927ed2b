#pragma once

#include <optional>
#include <string>
#include <vector>

#include "prove/budget.hpp"
#include "prove/candidates.hpp"
#include "prove/encode/unrolling.hpp"

namespace gdlz::prove {

// Proves that no reachable state has some property, by invariants that are inductive together.
//
// This is Houdini, driven by the property: a candidate is assumed only when it rules out a state
// that the solver has shown, and must then be shown to survive a move. One that does not is dropped
// for good.
class Induction {
 public:
  // Why a proof failed. No candidate rules out the state, but no play need reach it.
  struct Failure {
    std::optional<explore::State> state;  // none if the solver gave up
    explore::Play moves;
    explore::State next;  // after the first of them
  };

  Induction(game::Game& game, const Options& options);

  Terms& terms() { return terms_; }
  Candidates& candidates() { return candidates_; }
  // A play from any reachable state.
  Unrolling& play() { return play_; }

  // None if no such play satisfies `bad`. A failure shows up to so many moves.
  std::optional<Failure> exclude(Term bad, std::size_t moves);
  // The same with no new invariant, and little effort.
  bool is_excluded_already(Term bad);
  // The same for a fault at any stage of any play.
  std::optional<Failure> exclude(const Goal& goal);

  bool has_run_out() const { return has_run_out_; }  // of steps, on some question
  // The guesses that have been proved, in GDLZ.
  std::vector<std::string> invariants() const;

 private:
  using Id = Candidates::Id;
  using Ids = std::vector<Id>;

  struct Standing {
    enum class Status { guessed, proved, dropped };

    Status status = Status::guessed;
    std::optional<Ids> support;  // with these, it survives a move
  };
  struct Attempt {
    std::optional<Ids> support;  // with these, `bad` is unsatisfiable
    Failure failure;
  };

  bool is_impossible(Term formula);
  Answer check(Term bad, const Ids& assumed, std::uint64_t shares);
  Answer check_by_moves(Term bad, const Ids& assumed);
  Attempt attempt(Term bad, std::size_t moves);
  Ids needed(Term bad);
  bool establish(const Ids& support);
  void drop(Id id, const Failure& failure);
  bool guess();
  bool is_intact(const std::optional<Ids>& support) const;
  Term holds(Id id, std::size_t stage) { return play_.value(candidates_.formula(id), stage).value; }

  Terms terms_;
  BudgetedSolver solver_;
  Unrolling play_;
  Unrolling opening_;  // a play from the initial state
  Candidates candidates_;
  std::vector<Standing> standings_;  // by candidate
  std::vector<Term> theorems_;       // the goals about one state that are proved, at stage 0
  bool has_run_out_ = false;
  Ids core_;                // of the last unsatisfiable check
  std::size_t rounds_ = 0;  // of guessing
};

}  // namespace gdlz::prove
