#pragma once

#include <map>

#include "explore/fault.hpp"
#include "prove/encode/encoder.hpp"
#include "prove/smt/solver.hpp"

namespace gdlz::prove {

// The faults of one kind, or those of one assertion.
struct Goal {
  explore::Fault::Kind kind = explore::Fault::Kind::range;
  const game::Assertion* assertion = nullptr;
};

// A play as terms. Its stages are added as they are asked for.
class Unrolling {
 public:
  enum class Start { initial_state, any_state };

  Unrolling(const game::Game& game, Terms& terms, Start start);

  // The state is not terminal, and the joint move is legal.
  Term is_legal(std::size_t stage) { return step(stage).is_legal; }
  // And it has no fault.
  Term moves_on(std::size_t stage);
  // Given that the play gets to the stage. For `endless`, its state is that of an earlier stage.
  Term has_fault(const Goal& goal, std::size_t stage);
  // How many moves after the stage belong to such a fault.
  std::size_t moves_to_show(const Goal& goal);
  // Of an expression that reads only the state.
  Partial value(const game::Expr& expr, std::size_t stage);

  Term has_value(std::size_t stage, std::size_t slot, game::Value value) {
    const Term held = reach(stage).stages()[stage].slots[slot];
    return terms_[held].is_formula() ? (value != 0 ? held : !held) : terms_.equal(held, value);
  }

  // In the solver's model.
  explore::State state(Solver& solver, std::size_t stage);
  explore::Play play(Solver& solver, std::size_t length);
  // That the joint move at the stage is the model's, but for its wide arguments.
  Term move_in_model(Solver& solver, std::size_t stage);

 private:
  struct Step {
    Term is_legal = yes;  // and the state is not terminal
    std::vector<Term> range;
    std::vector<Term> conflict;
    std::vector<Term> undefined;
    Term moves_on = no;
  };
  struct Ending {
    Term score = no;
    Term undefined = no;
  };
  // What the effects so far make of a slot.
  struct Write {
    Term is_written = no;
    Term value = no;
    Term change = no;
  };

  Term any_value(const game::Fluent& fluent, std::size_t row);
  Encoder& reach(std::size_t stage);
  const Step& step(std::size_t stage);
  Term choose_moves(std::size_t stage);
  void fire(const game::Clause& clause, Term fires, Step& step, std::vector<Write>& writes);
  void state_changes(const std::vector<Write>& writes, const std::vector<Term>& before);
  const Ending& ending(std::size_t stage);
  Term is_stuck(std::size_t stage);
  Term repeats(std::size_t stage);
  Term breaks(const game::Assertion& assertion, std::size_t stage);
  std::size_t lookahead(const game::Expr& expr);

  const game::Game& game_;
  Terms& terms_;
  Start start_;
  Encoder encoder_;
  std::deque<Step> steps_;
  std::map<std::size_t, Ending> endings_;
  std::vector<std::vector<Term>> saved_;  // at each stage, the state of any stage up to it
  std::map<const game::Expr*, std::size_t> lookaheads_;
};

}  // namespace gdlz::prove
