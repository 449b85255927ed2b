#include "explore/search/assertions.hpp"

#include <fmt/format.h>

#include "explore/joint_moves.hpp"

namespace gdlz::explore {
namespace {

// The model has the machine's stage 0 to itself.
constexpr std::size_t first_own_stage = 1;

}  // namespace

Assertions::Assertions(Model& model) : model_(model), machine_(model.machine()) {
  for (const game::Assertion& assertion : model.game().assertions) tests_.push_back({&assertion});
}

std::vector<Fault> Assertions::test(const State& state, std::size_t depth) {
  depth_ = depth;
  faults_.clear();
  for (Test& test : tests_) {
    if (test.shortest <= depth) continue;
    const game::Expr& formula = *test.assertion->formula;
    if (test.formula == nullptr) test.formula = machine_.compiler().compile(formula);
    onward_.clear();
    if (formula.reads.move || formula.reads.future) {
      test_onward(test, state);
    } else if (!model_.holds(state, *test.formula, test.assertion->span)) {
      report(test);
    }
  }
  return std::move(faults_);
}

// `state` is where the moves in `onward_` lead.
void Assertions::test_onward(Test& test, const State& state) {
  if (depth_ + onward_.size() >= test.shortest) return;
  const std::size_t stage = first_own_stage + onward_.size();
  const bool goes_on = !model_.terminal(state);
  machine_.set_state(stage, state);
  if (goes_on) machine_.leave_open(stage);
  machine_.begin(first_own_stage, test.assertion->span);
  const bool holds = machine_.value(*test.formula) != 0;
  if (!machine_.looked_past_path()) {
    if (!holds) report(test);
    return;
  }
  JointMoves moves;
  State next;
  if (!moves.start(model_, state)) return;
  moves.keep_choices();
  for (bool more = true; more; more = moves.advance()) {
    machine_.charge(40 + state.size() / 2);
    if (model_.update(state, moves.joint(), next)) continue;
    machine_.set_move(stage, &moves.joint());
    onward_.push_back(&moves.joint());
    test_onward(test, next);
    onward_.pop_back();
  }
}

void Assertions::report(Test& test) {
  const game::Assertion& assertion = *test.assertion;
  test.shortest = depth_ + onward_.size();
  Fault fault{.kind = Fault::Kind::assertion, .spans = {assertion.span}};
  if (assertion.implied) {
    fault.message =
        fmt::format("at stage {}, the head of this `<->` holds but its condition does not", depth_);
    fault.hint =
        "`head <-> condition` also asserts that nothing else makes the head true; "
        "write `condition -> head` if something may";
  } else {
    fault.message = fmt::format("'{}' is false at stage {}",
                                model_.game().source->excerpt(assertion.formula->span, 60), depth_);
  }
  for (const JointMove* joint : onward_) fault.play.push_back(*joint);
  faults_.push_back(std::move(fault));
}

}  // namespace gdlz::explore
