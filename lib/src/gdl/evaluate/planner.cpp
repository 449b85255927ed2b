#include "gdl/evaluate/planner.hpp"

#include <absl/container/flat_hash_map.h>

#include <algorithm>
#include <cmath>
#include <list>
#include <utility>

namespace gdlz::gdl {
namespace {

// Only so many literals compete for each place, which keeps very long bodies linear.
constexpr std::size_t max_candidates = 32;
// Guesses: the values of a column that cannot be counted, and the share of rows that pass a test.
constexpr double unknown_values = 6;
constexpr double test_passes = 0.5;
constexpr double max_estimate = 1e30;

// A fluent's rows are counted in the state at hand, which is as good a sample as any.
Estimate estimate_stored(Predicate& predicate, const Columns& columns) {
  const Table& table = predicate.table;
  if (table.size() == 0 && predicate.lifetime != for_game) {
    return {columns.empty() ? unknown_values : 1, 1};
  }
  predicate.distinct_values.resize(table.width());
  double answers = table.size();
  for (const std::uint32_t column : columns) {
    double& values = predicate.distinct_values[column];
    if (values == 0) {
      Table seen(1);
      for (std::uint32_t row = 0; row < table.size(); ++row)
        seen.add(table[row].subspan(column, 1));
      values = std::max(seen.size(), 1U);
    }
    answers /= values;
  }
  return {std::max(answers, test_passes), 1};
}

std::size_t cells_of(const Pattern& pattern) {
  std::size_t cells = 1;
  for (const Pattern& part : pattern.parts) cells += cells_of(part);
  return cells;
}

template <class Patterns, class Projection = std::identity>
std::uint32_t work_for(const Patterns& patterns, Projection projection = {}) {
  std::size_t cells = 0;
  for (const auto& each : patterns) cells += cells_of(std::invoke(projection, each));
  return 1 + work_for_width(cells);
}

class RulePlanner {
 public:
  RulePlanner(Database& database, const Rule& rule, const Fill& fill)
      : database_(database), terms_(database.program.terms), rule_(rule), fill_(fill) {}

  // `entry` are terms of the rule that are given. The literal `skipped`, if any, is known to hold.
  Plan run(const std::vector<TermId>& entry, const Literal* skipped = nullptr) {
    database_.charge_plan(rule_);
    plan_.origin = rule_.origin;
    for (const TermId term : entry) plan_.entry.push_back(pattern(term));
    plan_.entry_work = work_for(plan_.entry);
    std::list<Call> calls;
    for (const Literal& literal : rule_.body) {
      if (&literal != skipped) calls.push_back(database_.call(literal));
    }
    while (!calls.empty()) {
      const auto next = choose(calls);
      add_step(*next);
      calls.erase(next);
    }
    for (const TermId term : terms_.arguments(rule_.head)) plan_.head.push_back(pattern(term));
    terms_.for_each_variable(rule_.head, [&](TermId variable) {
      plan_.deciding_steps = std::max(plan_.deciding_steps, slots_.at(variable).steps);
    });
    plan_.slots.resize(slots_.size());
    plan_.row.resize(plan_.head.size());
    return std::move(plan_);
  }

  Estimate estimate() const { return estimate_; }

 private:
  struct Slot {
    std::uint32_t number;
    std::size_t steps;  // it is filled after so many
  };

  bool is_bound(TermId term) const {
    bool bound = true;
    terms_.for_each_variable(term, [&](TermId variable) { bound &= slots_.contains(variable); });
    return bound;
  }

  bool is_test(const Call& call) const {
    return std::ranges::all_of(call.arguments, [&](TermId term) { return is_bound(term); });
  }

  bool is_own_component(const Predicate& predicate) const {
    const Dependencies& dependencies = database_.dependencies;
    return predicate.relation->component ==
           dependencies[dependencies.of(terms_, rule_.head)].component;
  }

  static bool is_does(const Call& call) {
    const Predicate* predicate = call.predicate;
    return predicate != nullptr && predicate->mode == Predicate::stored &&
           predicate->lifetime == for_move;
  }

  // The few moves are matched one by one, which is cheaper than to build a term and look it up.
  Columns key_columns(const Call& call) const {
    Columns columns;
    for (std::uint32_t column = 0; column < call.arguments.size() && !is_does(call); ++column) {
      if (is_bound(call.arguments[column])) columns.push_back(column);
    }
    return columns;
  }

  Estimate estimate_call(const Call& call) {
    if (call.predicate == nullptr) return {1, 0};
    Predicate& predicate = *call.predicate;
    const Columns columns = key_columns(call);
    Estimate result = {std::pow(unknown_values, call.arguments.size() - columns.size()), 1};
    if (is_does(call)) {
      result.answers = test_passes;
    } else if (predicate.mode == Predicate::stored) {
      result = estimate_stored(predicate, columns);
    } else if (predicate.mode == Predicate::on_demand) {
      Query& query = predicate.query(columns);
      plan_query(database_, query, fill_);
      result = query.estimate;
      // What is static is derived once for the whole game.
      if (predicate.lifetime == for_game) result.cost = 1 + result.cost / 100;
    } else if (predicate.lifetime == for_game && !is_own_component(predicate)) {
      fill_(predicate);
      result = estimate_stored(predicate, columns);
    }
    result.answers = is_test(call) ? test_passes : std::clamp(result.answers, 0.5, max_estimate);
    return result;
  }

  // Lower goes first: cheap tests, then what has at most one answer, costly tests, and the rest.
  double rank(const Call& call) {
    constexpr double weight_of_cost = 0.02;
    const Estimate guess = estimate_call(call);
    if (!is_test(call)) return guess.answers + weight_of_cost * guess.cost;
    return guess.cost <= 1 ? 0 : 1.1 - 1 / guess.cost;
  }

  static bool is_table(const Call& call) {
    return call.predicate != nullptr && !call.negated &&
           call.predicate->mode == Predicate::stored && call.predicate->lifetime == for_game;
  }

  // Whether the table binds all that the call would, with fewer answers than the two have in turn.
  // Without this, many calls with few answers each would be multiplied before the table is read.
  bool binds_better(const Call& table, const Call& call) {
    Columns columns = key_columns(table);
    const double alone = estimate_stored(*table.predicate, columns).answers;
    for (const TermId argument : call.arguments) {
      if (is_bound(argument)) continue;
      const auto found = std::ranges::find(table.arguments, argument);
      if (found == table.arguments.end()) return false;
      columns.push_back(found - table.arguments.begin());
    }
    return alone <=
           estimate_call(call).answers * estimate_stored(*table.predicate, columns).answers;
  }

  std::list<Call>::iterator choose(std::list<Call>& calls) {
    auto best = calls.end();
    double best_rank = 0;
    std::size_t candidates = 0;
    std::size_t waiting = 0;
    auto next = calls.begin();
    for (std::size_t left = calls.size(); left > 0 && candidates < max_candidates; --left) {
      const auto call = next++;
      if ((call->negated || call->predicate == nullptr) && !is_test(*call)) {
        if (++waiting > max_candidates) calls.splice(calls.end(), calls, call);
        continue;
      }
      ++candidates;
      const Call& first = calls.front();
      if (is_table(first) && !is_table(*call) && !is_test(*call) && binds_better(first, *call))
        continue;
      const double call_rank = rank(*call);
      if (call_rank == 0) return call;
      if (best == calls.end() || call_rank < best_rank) {
        best = call;
        best_rank = call_rank;
      }
    }
    return best;
  }

  void add_step(const Call& call) {
    const Estimate guess = estimate_call(call);
    estimate_.cost =
        std::min(estimate_.cost + estimate_.answers * (guess.cost + guess.answers), max_estimate);
    estimate_.answers = std::min(estimate_.answers * guess.answers, max_estimate);

    const Columns columns = key_columns(call);
    Step& step = plan_.steps.emplace_back();
    step.negated = call.negated;
    step.once = true;
    if (call.predicate != nullptr) step.query = &call.predicate->query(columns);
    for (std::uint32_t column = 0; column < call.arguments.size(); ++column) {
      if (std::ranges::binary_search(columns, column)) {
        step.keys.push_back(pattern(call.arguments[column]));
      } else {
        step.matches.emplace_back(column, pattern(call.arguments[column]));
      }
    }
    step.key.resize(columns.size());
    step.key_work = work_for(step.keys);
    step.row_work = work_for(step.matches, &std::pair<std::uint32_t, Pattern>::second);
  }

  // Gives slots to the term's new variables.
  Pattern pattern(TermId term) {
    if (terms_.is_ground(term)) return {Pattern::constant, term};
    if (terms_.is_compound(term)) {
      Pattern result = {Pattern::compound, terms_.functor(term)};
      for (const TermId part : terms_.arguments(term)) result.parts.push_back(pattern(part));
      return result;
    }
    const Slot fresh = {static_cast<std::uint32_t>(slots_.size()), plan_.steps.size()};
    const auto [entry, added] = slots_.try_emplace(term, fresh);
    const Slot slot = entry->second;
    if (!added && slot.steps > 0) plan_.steps[slot.steps - 1].once = false;
    return {added ? Pattern::free : Pattern::bound, slot.number};
  }

  Database& database_;
  const Terms& terms_;
  const Rule& rule_;
  const Fill& fill_;
  absl::flat_hash_map<TermId, Slot> slots_;
  Plan plan_;
  Estimate estimate_ = {1, 1};
};

void add_triggers(Database& database, const Rule& rule, const std::vector<const Literal*>& calls,
                  Predicate& head, const Fill& fill) {
  for (const Literal* literal : calls) {
    const Call call = database.call(*literal);
    call.predicate->triggers.push_back(
        {&head, RulePlanner(database, rule, fill).run(call.arguments, literal)});
  }
}

}  // namespace

void plan_query(Database& database, Query& query, const Fill& fill) {
  if (query.planned) return;
  query.planned = true;
  Predicate& predicate = *query.predicate;
  const bool wants_triggers = !std::exchange(predicate.planned, true);
  for (const std::uint32_t index : predicate.relation->rules) {
    const Rule& rule = database.program.rules[index];
    const std::vector<const Literal*> recursive_calls = database.recursive_calls(rule);
    if (!recursive_calls.empty()) {
      if (wants_triggers) add_triggers(database, rule, recursive_calls, predicate, fill);
      continue;
    }
    std::vector<TermId> entry;
    bool selective = false;
    for (const std::uint32_t column : query.columns) {
      entry.push_back(database.program.terms.arguments(rule.head)[column]);
      selective |= !database.program.terms.is_variable(entry.back());
    }
    RulePlanner planner(database, rule, fill);
    query.plans.push_back(planner.run(entry));
    // A rule with a constant where the key goes serves only some of the calls.
    const double share = selective ? 1.0 / predicate.relation->rules.size() : 1;
    query.estimate.answers += share * planner.estimate().answers;
    query.estimate.cost += share * planner.estimate().cost;
  }
}

}  // namespace gdlz::gdl
