// Follows the expansion on a sample of each rule's instances, with counts in place of cases.

#include <absl/container/flat_hash_map.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <set>

#include "encode/expand/expand.hpp"
#include "encode/expand/rule_builder.hpp"
#include "encode/expand/spread.hpp"
#include "game/constant.hpp"
#include "source/diagnostic.hpp"

namespace gdlz::encode {
namespace {

using game::Op;
using ground::Spread;

constexpr double samples_of_a_rule = 256;
constexpr double samples_of_a_quantifier = 8;
constexpr std::uint64_t most_visits = 1'000'000;
// A forecast misses that parts of a rule exclude or repeat each other, so it may be too high.
constexpr double error_of_a_plain_rule = 1.1;
constexpr double error_of_a_rough_rule = 8;
constexpr double beyond_counting = 1e150;

// The bodies of a formula. None are false.
struct Bodies {
  double count = 0;
  bool is_certain = false;
};

class Forecaster {
 public:
  explicit Forecaster(const game::Game& game)
      : game_(game), constants_(game), set_sizes_(game.locals.size(), 1) {}

  Forecast run() {
    for (const game::Fluent& fluent : game_.fluents) {
      double fluents = fluent.is_prop() ? static_cast<double>(fluent.instances.size()) : 0;
      for (const game::Set& range : fluent.ranges) fluents += static_cast<double>(range.size());
      record(2 * fluents, fluent.span);
      forecast_.least += fluents;
    }
    std::vector<double> costs(game_.rules.size());
    for (const game::Clause& clause : game_.clauses) {
      rules_ = 0;
      scope_ = {};
      is_rough_ = false;
      try {
        sample(clause.binders, affordable_samples(clause), [&] { instance(clause); });
      } catch (const Error&) {
        continue;  // a constant part passes a limit, which the expansion will name
      }
      costs[clause.rule] += rules_;
      forecast_.least += rules_ / (is_rough_ ? error_of_a_rough_rule : error_of_a_plain_rule);
    }
    for (std::size_t i = 0; i < costs.size(); ++i) record(costs[i], game_.rules[i].span);
    return forecast_;
  }

 private:
  struct Scope {
    double instances = 1;  // of the part in hand, as far as this sample tells
    double share = 1;      // of all the samples, that this one is
  };

  void record(double rules, Span span) {
    forecast_.rules += rules;
    if (rules > worst_) forecast_.costliest = span;
    worst_ = std::max(worst_, rules);
  }

  // A long rule gets fewer.
  double affordable_samples(const game::Clause& clause) const {
    const Span span = game_.rules[clause.rule].span;
    return std::clamp(most_visits / (span.end - span.begin + 1.0), 1.0, samples_of_a_rule);
  }

  // Binds evenly spaced rows of each set.
  void sample(std::span<const game::Binder> binders, double samples,
              const std::function<void()>& visit) {
    if (binders.empty()) return visit();
    const game::Binder& binder = binders.front();
    const game::Set set = constants_.set(binder.set);
    const auto size = static_cast<double>(set.size());
    if (++visits_ > most_visits) samples = 1;
    const double wanted = binders.size() == 1 || samples < 4 ? samples : std::sqrt(samples);
    const double taken = std::min(size, std::ceil(wanted));
    const Scope outer = scope_;
    scope_ = {std::min(outer.instances * size, beyond_counting), outer.share / taken};
    for (int i = 0; i < taken; ++i) {
      const auto row = static_cast<std::uint64_t>((i + 0.5) * size / taken);
      for (std::size_t c = 0; c < binder.locals.size(); ++c) {
        constants_[binder.locals[c]] = set.at(row, c);
        set_sizes_[binder.locals[c]] = size;
      }
      sample(binders.subspan(1), samples / taken, visit);
    }
    scope_ = outer;
  }

  // A named part is written once for each value of the names that it reads.
  void charge(const game::Expr& part, double rules) {
    double distinct = 1;
    for (const game::LocalId local : part.free_locals) distinct *= set_sizes_[local];
    rules_ += std::min(distinct, scope_.instances) * scope_.share * rules;
  }

  void instance(const game::Clause& clause) {
    fixed_slots_.clear();
    double rules = conjunction(clause.conditions).count;
    if (rules == 0) return;
    rules *= tuples(clause.args);
    if (clause.kind == game::Clause::Kind::legal) rules *= 2;
    if (clause.value && clause.value->type == game::Type::formula) {
      rules *= 1 + formula(*clause.value).count;
    } else if (clause.value) {
      const Spread value = term(*clause.value);
      const Spread room = clause.kind == game::Clause::Kind::score
                              ? Spread{.high = 100}
                              : variable(clause.id, clause.args);
      const bool is_integer = clause.value->type == game::Type::integer;
      rules *= 1 + value.rows * (is_integer ? value.share_within(room.low, room.high) : 1);
    }
    rules_ += scope_.instances * scope_.share * rules;
  }

  double tuples(const std::vector<game::ExprPtr>& args) {
    double count = 1;
    for (const game::ExprPtr& arg : args)
      count = std::min(count * named(*arg, term(*arg)).rows, beyond_counting);
    is_rough_ |= count > 1;
    return count;
  }

  Bodies conjunction(const std::vector<game::ExprPtr>& parts) {
    const auto fails = [&](const game::ExprPtr& part) {
      return !part->reads.any() && !constants_.holds(*part);
    };
    if (std::ranges::any_of(parts, fails)) return {};
    Bodies result{1, true};
    for (const game::ExprPtr& part : parts) {
      if (!part->reads.any()) continue;
      const Bodies bodies = formula(*part);
      if (bodies.count == 0) return {};
      result.is_certain &= bodies.is_certain;
      if (result.count * bodies.count <= ground::few_bodies) {
        result.count *= bodies.count;
      } else {
        charge(*part, bodies.count);
      }
    }
    return result;
  }

  Bodies negation(const game::Expr& part, Bodies bodies) {
    if (bodies.count > 1) charge(part, bodies.count);
    return {bodies.is_certain ? 0.0 : 1.0, bodies.count == 0};
  }

  Bodies formula(const game::Expr& expr) {
    ++visits_;
    if (!expr.reads.any()) return constants_.holds(expr) ? Bodies{1, true} : Bodies{};
    is_rough_ |= expr.op == Op::call || expr.op == Op::values_are || !expr.binders.empty();
    if (expr.op >= Op::equal && expr.op <= Op::greater_equal) return comparison(expr);
    switch (expr.op) {
      case Op::negation:
        return negation(*expr.args[0], formula(*expr.args[0]));
      case Op::conjunction:
        return conjunction(expr.args);
      case Op::disjunction:
      case Op::implication:
      case Op::equivalence:
        return alternatives(expr);
      case Op::forall:
      case Op::exists:
        return quantifier(expr);
      case Op::values_are:
        return {1};
      case Op::call:
        return {call(expr).rows};
      default:
        return {tuples(expr.args)};
    }
  }

  Bodies alternatives(const game::Expr& expr) {
    Bodies result;
    for (const game::ExprPtr& arg : expr.args) {
      Bodies bodies = formula(*arg);
      if (expr.op == Op::implication && &arg != &expr.args.back()) bodies = negation(*arg, bodies);
      if (bodies.is_certain && expr.op != Op::equivalence) return bodies;
      result.count += bodies.count;
    }
    return result;
  }

  Bodies quantifier(const game::Expr& expr) {
    const Scope outer = scope_;
    double witnesses = 0;
    sample(expr.binders, samples_of_a_quantifier, [&] {
      Bodies bodies = formula(*expr.args[0]);
      if (expr.op == Op::forall) bodies = negation(*expr.args[0], bodies);
      witnesses += bodies.count * weight_within(outer);
    });
    return expr.op == Op::exists ? Bodies{witnesses} : negation(expr, {witnesses});
  }

  // How many instances of a quantifier's body this sample stands for.
  double weight_within(const Scope& outer) const {
    return scope_.instances / outer.instances * scope_.share / outer.share;
  }

  Bodies comparison(const game::Expr& expr) {
    Spread left = term(*expr.args[0]);
    Spread right = term(*expr.args[1]);
    if (left.rows == 0 || right.rows == 0) return {};
    const bool is_pairwise = !left.is_constant() && !right.is_constant();
    if (is_pairwise && left.slot && left.slot == right.slot) return {left.rows / 2};
    if (is_pairwise) {
      left = named(*expr.args[0], left);
      right = named(*expr.args[1], right);
    }
    const auto slot = left.slot ? left.slot : right.slot;
    if (expr.op == Op::equal && !is_pairwise && slot) fixed_slots_.insert(*slot);
    const double pairs = left.rows * right.rows;
    if (expr.op == Op::equal || expr.op == Op::not_equal)
      return {pairs / std::max(left.values, right.values)};
    if (expr.op == Op::greater || expr.op == Op::greater_equal) std::swap(left, right);
    const double share = share_below(left, right);
    return {share == 1 && !is_pairwise ? 1 : std::max(pairs * share, 1.0)};
  }

  Spread named(const game::Expr& part, Spread spread) {
    if (spread.rows <= spread.values) return spread;
    is_rough_ = true;
    charge(part, spread.rows);
    return {spread.values, spread.values, spread.low, spread.high};
  }

  Spread term(const game::Expr& expr) {
    ++visits_;
    if (!expr.reads.any()) {
      const auto value = constants_.value(expr);
      return value ? ground::spread_of(game::Set::range(*value, *value)) : Spread{};
    }
    is_rough_ |= expr.op == Op::call || expr.op == Op::if_then_else || !expr.binders.empty();
    switch (expr.op) {
      case Op::variable: {
        Spread result = variable(expr.id, expr.args);
        result.rows *= tuples(expr.args);
        return result;
      }
      case Op::call:
        return call(expr);
      case Op::sum:
      case Op::count:
        return total(expr);
      case Op::if_then_else:
        return choice(expr);
      default:
        break;
    }
    Spread result = term(*expr.args[0]);
    if (expr.op == Op::negate) result.high = -std::exchange(result.low, -result.high);
    if (expr.op == Op::abs)
      result.high = std::max(result.high, -std::exchange(result.low, std::max(result.low, 0.0)));
    for (std::size_t i = 1; i < expr.args.size(); ++i)
      result = combine(expr, result, term(*expr.args[i]));
    return result;
  }

  Spread variable(std::uint32_t id, const std::vector<game::ExprPtr>& args) {
    const game::Fluent& fluent = game_.fluents[id];
    if (fluent.ranges.empty()) return {};
    std::vector<game::Value> tuple;
    for (const game::ExprPtr& arg : args) {
      const auto value = arg->reads.any() ? std::nullopt : constants_.value(*arg);
      if (!value) return ground::spread_of(fluent.ranges[fluent.ranges.size() / 2]);
      tuple.push_back(*value);
    }
    const auto row = fluent.instances.find(tuple);
    if (!row) return {};
    Spread result = ground::spread_of(fluent.ranges[*row]);
    result.slot = fluent.first_slot + *row;
    if (fixed_slots_.contains(*result.slot)) result.rows = result.values = 1;
    return result;
  }

  Spread combine(const game::Expr& expr, Spread left, Spread right) {
    if (left.rows == 0 || right.rows == 0) return {};
    Spread result{.rows = left.rows * right.rows};
    if (left.is_constant() || right.is_constant() || (left.slot && left.slot == right.slot)) {
      result = {.rows = std::max(left.rows, right.rows),
                .slot = left.slot ? left.slot : right.slot};
    } else {
      is_rough_ = true;
      result.rows = std::min(named(expr, left).rows * named(expr, right).rows, beyond_counting);
    }
    estimate_values(expr.op, left, right, result);
    return result;
  }

  Spread choice(const game::Expr& expr) {
    const Bodies test = formula(*expr.args[0]);
    if (test.count == 0 || test.is_certain) return term(*expr.args[test.is_certain ? 1 : 2]);
    if (test.count > 1) charge(*expr.args[0], test.count);
    const Spread first = term(*expr.args[1]);
    const Spread second = term(*expr.args[2]);
    return either(first, second);
  }

  Spread total(const game::Expr& expr) {
    const Scope outer = scope_;
    const game::Expr& body = *expr.args[0];
    Spread sum{1, 1};
    double added = 0;  // values, over all the summands
    double summands = 0;
    sample(expr.binders, samples_of_a_quantifier, [&] {
      const Spread each = expr.op == Op::sum                         ? named(body, term(body))
                          : negation(body, formula(body)).is_certain ? Spread{}
                                                                     : Spread{2, 2, 0, 1};
      const double weight = weight_within(outer);
      sum.low += weight * each.low;
      sum.high += weight * each.high;
      if (each.values <= 1) return;
      added += weight * each.values;
      summands += weight;
    });
    sum.rows = sum.values = std::min(sum.high - sum.low, added - summands) + 1;
    if (summands > 1) charge(expr, sum.values / 2 * added * (summands - 1) / summands);
    return sum;
  }

  // A definition is followed once, for as many instances as its first caller could ask for.
  Spread call(const game::Expr& expr) {
    const double calls = tuples(expr.args);
    // A call from within the definition meets this first guess.
    if (definitions_.try_emplace(expr.id, Spread{1, 1}).second) {
      const game::Definition& definition = game_.definitions[expr.id];
      const Scope caller = std::exchange(scope_, {});
      const double rules_before = std::exchange(rules_, 0);
      double instances = 1;
      Spread result{1, 1};
      sample(definition.binders, samples_of_a_quantifier, [&] {
        instances = std::max(instances, scope_.instances);
        if (expr.type == game::Type::formula)
          return charge(*definition.body, formula(*definition.body).count);
        const Spread each = term(*definition.body);
        if (each.values >= result.values) result = each.slot ? each : named(*definition.body, each);
      });
      rules_ = rules_before + rules_ * std::min(1.0, caller.instances * calls / instances);
      scope_ = caller;
      definitions_[expr.id] = result;
    }
    Spread result = definitions_[expr.id];
    result.rows *= calls;
    if (calls == 1) return result;
    if (result.values == 1 && expr.type != game::Type::formula) result = {calls, calls, 0, calls};
    result.slot.reset();
    return result;
  }

  const game::Game& game_;
  game::Constants constants_;
  std::vector<double> set_sizes_;  // by bound name
  absl::flat_hash_map<std::uint32_t, Spread> definitions_;
  Scope scope_;
  double rules_ = 0;  // of the clause in hand
  bool is_rough_ = false;
  std::set<std::size_t> fixed_slots_;  // that the instance in hand has compared with one value
  std::uint64_t visits_ = 0;
  double worst_ = 0;
  Forecast forecast_;
};

}  // namespace

Forecast forecast_expansion(const game::Game& game) { return Forecaster(game).run(); }

}  // namespace gdlz::encode
