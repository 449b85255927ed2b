#include "explore/search/assertions.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "explore/joint_moves.hpp"

namespace gdlz::explore {
namespace {

// The model has the machine's stage 0 to itself.
constexpr std::size_t first_own_stage = 1;

// Whether no two instances of the clause have the same head.
bool has_distinct_heads(const game::Clause& clause) {
  const auto is_in_head = [&](game::LocalId local) {
    return std::ranges::any_of(clause.args, [&](const game::ExprPtr& arg) {
      return arg->op == game::Op::local && arg->id == local;
    });
  };
  return std::ranges::all_of(clause.binders, [&](const game::Binder& binder) {
    return std::ranges::all_of(binder.locals, is_in_head);
  });
}

// Where the heads start that only one rule instance can make true.
std::set<std::uint32_t> heads_with_one_cause(const Compiler& compiler) {
  std::set<std::uint32_t> starts;
  for (std::uint32_t id = compiler.legal_relation(0); id <= compiler.terminal_relation(); ++id) {
    const std::vector<const game::Clause*>& clauses = compiler.relation(id).clauses;
    if (clauses.size() == 1 && has_distinct_heads(*clauses[0]))
      starts.insert(clauses[0]->span.begin);
  }
  return starts;
}

}  // namespace

// The converse of `head <-> condition` needs no test if nothing else can make the head true.
Assertions::Assertions(Model& model) : model_(model), machine_(model.machine()) {
  const std::set<std::uint32_t> safe = heads_with_one_cause(machine_.compiler());
  for (const game::Assertion& assertion : model.game().assertions) {
    if (!assertion.implied || !safe.contains(assertion.span.begin)) tests_.push_back({&assertion});
  }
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
