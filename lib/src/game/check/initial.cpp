#include "game/check/initial.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "game/check/build.hpp"
#include "game/check/substitute.hpp"
#include "game/check/values.hpp"
#include "game/show_values.hpp"

namespace gdlz::game::check {
namespace {

class InitialState {
 public:
  explicit InitialState(Context& context)
      : context_(context), game_(context.game), given_by_(game_.initial.size()) {}

  void add(const Clause& fact) {
    Constants& constants = context_.constants;
    const auto holds = [&](const ExprPtr& condition) { return constants.holds(*condition); };
    constants.for_each_within_limit(fact.binders, fact.span, [&] {
      if (std::all_of(fact.conditions.begin(), fact.conditions.end(), holds)) add_instance(fact);
      return true;
    });
  }

  // Returns the instances that take the default, since no fact names them.
  Set add_default(const Clause& fact) {
    const Fluent& fluent = game_.fluents[fact.id];
    std::vector<Value> cells;
    bool is_needed = false;
    for (std::uint64_t instance = 0; instance < fluent.instances.size(); ++instance) {
      if (given_by_[fluent.first_slot + instance] != nullptr) continue;
      const std::vector<Value> row = fluent.instances.row(instance);
      context_.constants.bind(fluent, row);
      add_instance(fact);
      cells.insert(cells.end(), row.begin(), row.end());
      is_needed = true;
    }
    return is_needed ? Set::of(fluent.parameters.size(), std::move(cells)) : Set();
  }

  void check_complete(const Fluent& fluent) {
    const auto first = given_by_.begin() + fluent.first_slot;
    const auto last = first + fluent.instances.size();
    const auto missing = std::find(first, last, nullptr);
    if (fluent.is_prop() || missing == last) return;
    const std::uint64_t instance = missing - first;
    const std::string name = game::show(game_, fluent.name, fluent.instances.row(instance));
    const Value example = fluent.is_unbounded() ? 0 : fluent.ranges[instance].at(0);
    const auto others = std::count(missing + 1, last, nullptr);
    context_.problems.error(
        fluent.span,
        fmt::format("'{}' has no initial value{}", name,
                    others == 0 ? "" : fmt::format(", like {}", counted(others, "other instance"))),
        fmt::format("add a rule such as 'initial -> {0} = {1};', or '= {1}' to its declaration",
                    name, game::show(game_, example)));
  }

 private:
  void add_instance(const Clause& fact) {
    const Fluent& fluent = game_.fluents[fact.id];
    arguments_.clear();
    for (const ExprPtr& arg : fact.args) arguments_.push_back(value_of(context_, *arg));
    const Value value = fluent.is_prop() ? fact.value->value : value_of(context_, *fact.value);
    const auto name = [&] { return game::show(game_, fluent.name, arguments_); };
    const auto instance = fluent.instances.find(arguments_);
    if (!instance) {
      if (fluent.is_prop() && value == 0) return;  // it is false, as the fact says
      context_.problems.fail(
          fact.span, fmt::format("the initial state names '{}', which is undefined", name()),
          "an argument is outside its set");
    }
    if (!fluent.ranges.empty() && !fluent.ranges[*instance].contains(value)) {
      context_.problems.fail(
          fact.value->span,
          fmt::format("the initial value {} of '{}' is outside its range {}",
                      game::show(game_, value), name(), show(game_, fluent.ranges[*instance])));
    }
    const std::size_t slot = fluent.first_slot + *instance;
    if (given_by_[slot] != nullptr && game_.initial[slot] != value) {
      context_.problems.fail(
          fact.span, fmt::format("the initial state gives '{}' two values", name()),
          fmt::format("this makes it {}, and {} makes it {}", shown(fluent, value),
                      context_.problems.line(given_by_[slot]->span),
                      shown(fluent, game_.initial[slot])));
    }
    game_.initial[slot] = value;
    given_by_[slot] = &fact;
  }

  std::string shown(const Fluent& fluent, Value value) const {
    if (!fluent.is_prop()) return game::show(game_, value);
    return value != 0 ? "true" : "false";
  }

  Context& context_;
  Game& game_;
  std::vector<const Clause*> given_by_;  // for each slot
  std::vector<Value> arguments_;
};

// The `initial` rule that says what a default does, for the paper's counts.
Rule rule_for_default(Context& context, const Clause& fact, const Set& instances) {
  const Game& game = context.game;
  const Fluent& fluent = game.fluents[fact.id];
  const auto formula = [&](Op op, std::vector<ExprPtr> args, std::vector<Binder> binders = {}) {
    return finish(
        game,
        {.op = op, .span = fact.span, .args = std::move(args), .binders = std::move(binders)});
  };
  const ExprPtr variable = finish(game, {.op = Op::variable,
                                         .type = fluent.type,
                                         .id = fact.id,
                                         .span = fluent.span,
                                         .args = fact.args});
  ExprPtr facts = formula(Op::equal, {variable, fact.value});
  if (instances.size() < fluent.instances.size()) {
    facts = formula(Op::forall, {facts}, {{fluent.parameters, constant_set(instances, fact.span)}});
  } else if (!fluent.binders.empty()) {
    facts = formula(Op::forall, {facts}, fluent.binders);
  }
  facts = Substitution(context, true).copy(facts);
  return {formula(Op::implication, {formula(Op::initial, {}), facts}), fact.span};
}

}  // namespace

void set_initial_state(Context& context, const std::vector<Clause>& facts) {
  InitialState state(context);
  for (const Clause& fact : facts) attempt([&] { state.add(fact); });
  if (context.problems.has_errors()) return;  // a missing value may be in what was given up
  std::vector<Rule> rules;
  for (const Clause& fact : context.defaults) {
    attempt([&] {
      const Set instances = state.add_default(fact);
      if (!instances.empty()) rules.push_back(rule_for_default(context, fact, instances));
    });
  }
  context.game.rules.insert(context.game.rules.begin(), rules.begin(), rules.end());
  for (Clause& clause : context.game.clauses) clause.rule += rules.size();
  if (context.problems.has_errors()) return;
  for (const Fluent& fluent : context.game.fluents) state.check_complete(fluent);
}

}  // namespace gdlz::game::check
