#include "explore/outcomes.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "game/show_values.hpp"

namespace gdlz::explore {

Outcome compile_outcome(Machine& machine, const game::Clause& clause, bool where_true) {
  Compiler& compiler = machine.compiler();
  compiler.enter({});
  Registers registers;
  Nodes goals = compiler.bind(clause.binders, registers);
  for (const game::ExprPtr& condition : clause.conditions) {
    goals.push_back(compiler.formula(*condition));
  }
  Outcome outcome{&clause, nullptr, compiler.terms(clause.args), compiler.term(*clause.value)};
  if (where_true) goals.push_back(std::exchange(outcome.value, machine.pool().constant(1)));
  Registers wanted = outcome.value->free;
  for (const Node* arg : outcome.args) wanted = merged(wanted, arg->free);
  outcome.query =
      &machine.planner().query(*machine.pool().all(goals), registers, wanted, clause.span);
  return outcome;
}

Fault undefined_fault(const game::Game& game, Machine& machine, const Outcome& outcome) {
  const game::Clause& clause = *outcome.clause;
  const bool is_score = clause.kind == game::Clause::Kind::score;
  const auto at_term = [&](const game::Expr& term) {
    return Fault{.kind = Fault::Kind::undefined,
                 .message = fmt::format("'{}' has no value when this {}",
                                        game.source->excerpt(term.span, 60),
                                        is_score ? "score applies" : "effect fires"),
                 .hint =
                     "it divides by zero, or has an argument or index outside its set; "
                     "add a condition that rules this out",
                 .spans = {clause.span}};
  };
  std::vector<Value> arguments;
  for (const Node* arg : outcome.args) {
    arguments.push_back(machine.value(*arg));
    if (arguments.back() == undefined) return at_term(*clause.args[arguments.size() - 1]);
  }
  if (machine.value(*outcome.value) == undefined) return at_term(*clause.value);
  const std::string name = is_score ? "score" : game.fluents[clause.id].name;
  return {.kind = Fault::Kind::undefined,
          .message = fmt::format("this rule sets {}, which does not exist",
                                 game::show(game, name, arguments)),
          .hint = "an argument is outside its set; add a condition that rules this out",
          .spans = {clause.span}};
}

Effects::Effects(const game::Game& game, Machine& machine)
    : game_(game), machine_(machine), writes_(game.initial.size()) {
  for (const game::Clause& clause : game.clauses) {
    if (clause.kind == game::Clause::Kind::effect) effects_.push_back(compile(clause));
  }
}

// `p' <-> φ` names far more instances than make φ true, so those are matched and the rest cleared.
Effects::Effect Effects::compile(const game::Clause& clause) {
  Effect effect{compile_outcome(machine_, clause), &game_.fluents[clause.id],
                &machine_.compiler().instances(clause.id)};
  const auto reads_play = [](const game::ExprPtr& expr) { return expr->reads.any(); };
  if (!effect.fluent->is_prop() || effect.value->free.empty() ||
      std::any_of(clause.args.begin(), clause.args.end(), reads_play) ||
      std::any_of(clause.conditions.begin(), clause.conditions.end(), reads_play)) {
    return effect;
  }
  effect.cleared = fixed_targets(effect);
  if (!effect.cleared.empty()) {
    static_cast<Outcome&>(effect) = compile_outcome(machine_, clause, true);
  }
  return effect;
}

// The rows that the effect sets in every state. None if two instances share one, or one has none:
// then each must be tried, to find the fault.
std::vector<std::uint32_t> Effects::fixed_targets(const Effect& effect) {
  std::vector<std::uint32_t> rows;
  std::vector<bool> taken(effect.instances->size());
  machine_.begin(0, effect.clause->span);
  machine_.solve(*effect.query, [&] {
    const std::int64_t row = machine_.locate(*effect.instances, effect.args);
    if (row < 0 || taken[row]) {
      rows.clear();
      return true;
    }
    taken[row] = true;
    rows.push_back(static_cast<std::uint32_t>(row));
    return false;
  });
  return rows;
}

std::optional<Fault> Effects::apply(const State& state, Changes& changes) {
  changes.clear();
  ++update_;
  for (const Effect& effect : effects_) {
    if (!fire(effect, state, changes)) return std::exchange(fault_, std::nullopt);
  }
  return std::nullopt;
}

bool Effects::fire(const Effect& effect, const State& state, Changes& changes) {
  machine_.begin(0, effect.clause->span);
  machine_.solve(*effect.query, [&] {
    const std::int64_t row = machine_.locate(*effect.instances, effect.args);
    const Value value = machine_.value(*effect.value);
    if (row >= 0 && value != undefined) return !store(effect, row, value, state, changes);
    fault_ = undefined_fault(game_, machine_, effect);
    return true;
  });
  if (fault_) return false;
  machine_.spend(effect.cleared.size() / 2);
  return std::all_of(effect.cleared.begin(), effect.cleared.end(), [&](std::uint32_t row) {
    const Write& last = writes_[effect.fluent->first_slot + row];
    return (last.update == update_ && last.effect == &effect) ||
           store(effect, row, 0, state, changes);
  });
}

inline bool Effects::store(const Effect& effect, std::size_t row, Value value, const State& state,
                           Changes& changes) {
  const game::Fluent& fluent = *effect.fluent;
  const std::size_t slot = fluent.first_slot + row;
  if (!fluent.is_prop() &&
      (fluent.ranges.empty() ? game::is_symbol(value) : !fluent.ranges[row].contains(value))) {
    fault_ = range_fault(effect, row, value);
    return false;
  }
  Write& write = writes_[slot];
  const bool is_first = write.update != update_;
  if (!is_first && write.value != value) {
    fault_ = conflict_fault(effect, row, write.value, value);
    return false;
  }
  write = {update_, &effect, value};
  if (is_first && state[slot] != value) changes.push_back({slot, value});
  return true;
}

Fault Effects::range_fault(const Effect& effect, std::size_t row, Value value) const {
  const game::Fluent& fluent = *effect.fluent;
  return {.kind = Fault::Kind::range,
          .message = fmt::format(
              "{} would become {}, which is outside {}", show_instance(game_, fluent, row),
              game::show(game_, value),
              fluent.ranges.empty() ? "the integers" : game::show(game_, fluent.ranges[row])),
          .hint =
              "values never wrap and are never clamped: widen the variable's set, "
              "make the move illegal here, or use min or max",
          .spans = {effect.clause->span}};
}

Fault Effects::conflict_fault(const Effect& effect, std::size_t row, Value first,
                              Value second) const {
  const game::Fluent& fluent = *effect.fluent;
  const auto shown = [&](Value value) -> std::string {
    if (fluent.is_prop()) return value != 0 ? "true" : "false";
    return game::show(game_, value);
  };
  Fault fault{
      .kind = Fault::Kind::conflict,
      .message = fmt::format("one joint move makes {} both {} and {}",
                             show_instance(game_, fluent, row), shown(first), shown(second)),
      .hint = "give the effects conditions that exclude each other, or join them in one",
      .spans = {effect.clause->span}};
  const Effect* earlier = writes_[fluent.first_slot + row].effect;
  if (earlier != &effect) fault.spans.push_back(earlier->clause->span);
  return fault;
}

}  // namespace gdlz::explore
