#include "explore/search/assertions.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <utility>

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
std::vector<const game::Assertion*> assertions_to_test(Model& model) {
  const std::set<std::uint32_t> safe = heads_with_one_cause(model.machine().compiler());
  std::vector<const game::Assertion*> assertions;
  for (const game::Assertion& assertion : model.game().assertions) {
    if (!assertion.implied || !safe.contains(assertion.span.begin))
      assertions.push_back(&assertion);
  }
  return assertions;
}

Assertions::Assertions(Model& model) : model_(model), machine_(model.machine()) {
  for (const game::Assertion* assertion : assertions_to_test(model))
    (looks_ahead(*assertion) ? ahead_ : present_).push_back({assertion});
}

const Node& Assertions::compiled(Test& test) {
  if (test.formula == nullptr) test.formula = machine_.compiler().compile(*test.assertion->formula);
  return *test.formula;
}

std::vector<Fault> Assertions::test(const State& state, std::size_t depth) {
  depth_ = depth;
  onward_.clear();
  for (Test& test : present_) {
    if (depth < test.shortest && !model_.holds(state, compiled(test), test.assertion->span))
      report(test);
  }
  return std::exchange(faults_, {});
}

std::vector<Fault> Assertions::test_ahead(const State& state, std::size_t depth,
                                          std::optional<std::span<const JointMove>> moves) {
  depth_ = depth;
  onward_.clear();
  given_ = moves;
  for (Test& test : ahead_) test_onward(test, state);
  return std::exchange(faults_, {});
}

// `state` is where the moves in `onward_` lead.
void Assertions::test_onward(Test& test, const State& state) {
  if (depth_ + onward_.size() >= test.shortest) return;
  const Node& formula = compiled(test);
  const std::size_t stage = first_own_stage + onward_.size();
  const bool goes_on = !model_.terminal(state);
  machine_.set_state(stage, state);
  if (goes_on) machine_.leave_open(stage);
  machine_.begin(first_own_stage, test.assertion->span);
  const bool holds = machine_.value(formula) != 0;
  if (!machine_.looked_past_path()) {
    if (!holds) report(test);
  } else if (given_) {
    if (onward_.size() < given_->size()) test_after(test, state, (*given_)[onward_.size()]);
  } else if (JointMoves moves; moves.start(model_, state)) {
    moves.keep_choices();
    for (bool more = true; more; more = moves.advance()) test_after(test, state, moves.joint());
  }
}

void Assertions::test_after(Test& test, const State& state, const JointMove& joint) {
  machine_.charge(40 + state.size() / 2);
  State next;
  if (model_.update(state, joint, next)) return;
  machine_.set_move(first_own_stage + onward_.size(), &joint);
  onward_.push_back(&joint);
  test_onward(test, next);
  onward_.pop_back();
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
