#include <algorithm>
#include <numeric>
#include <set>

#include "encode/compact/datalog.hpp"
#include "encode/compact/passes/passes.hpp"

namespace gdlz::encode::compact {
namespace {

// Rough costs in a prover, in look-ups of a cached table.
constexpr double cost_of_distinct = 0.1;
constexpr double cost_of_answer = 0.4;
constexpr double cost_of_scanning_a_fluent = 0.1;
constexpr double cost_of_copying_a_literal = 0.25;
// Estimates are rough, and a table is safer after the literals that bind its variables.
constexpr double penalty_of_a_scan = 1000;
// The share of a family's propositions that is taken to hold.
constexpr double density = 0.2;

// For each variable of a rule, whether it has a value yet.
using Bound = std::vector<bool>;

struct Estimate {
  double cost = 0;
  double answers = 1;

  void add(const Estimate& next) {
    cost += answers * next.cost;
    answers *= next.answers;
  }
};

struct Plan : Estimate {
  std::vector<std::size_t> order;
};

void bind(const Literal& literal, Bound& bound) {
  for (const Argument argument : literal.args) {
    if (argument.is_variable) bound[argument.variable()] = true;
  }
}

Mode mode_of(const Literal& literal, const Bound& bound) {
  Mode mode;
  for (const Argument argument : literal.args) {
    mode.push_back(!argument.is_variable || bound[argument.variable()]);
  }
  return mode;
}

Bound bound_by_caller(const Rule& rule, const Mode& mode) {
  Bound bound(rule.names.size());
  for (std::size_t i = 0; i < mode.size(); ++i) {
    if (mode[i] && rule.head.args[i].is_variable) bound[rule.head.args[i].variable()] = true;
  }
  return bound;
}

void note_calls(const Rule& rule, Bound bound, std::map<RelationId, std::set<Mode>>& modes) {
  for (const Literal& literal : rule.body) {
    std::set<Mode>& known = modes[literal.relation];
    if (known.size() < Thresholds::modes) known.insert(mode_of(literal, bound));
    bind(literal, bound);
  }
}

class Orderer {
 public:
  explicit Orderer(const Program& program) : program_(program), counts_(program.size()) {
    const std::vector<RelationId> order = program.in_use();
    for (const RelationId id : order) {
      if (program_[id].kind == RelationKind::legal) ++actions_;
    }
    for (const RelationId id : order) {
      if (program_[id].kind == RelationKind::fluent) state_size_ += expected_rows(id);
    }
    for (const RelationId id : order) counts_[id] = expected_rows(id);
  }

  // In the order that suits callers in all the modes.
  Rule ordered(Rule rule, const std::set<Mode>& modes) {
    std::map<double, std::vector<std::size_t>> by_cost;  // to all callers, as a product
    for (const Mode& mode : modes) {
      const std::vector<std::size_t> order = best_plan(rule, bound_by_caller(rule, mode)).order;
      double cost = 1;
      for (const Mode& other : modes) cost *= cost_of(rule, order, bound_by_caller(rule, other));
      by_cost.emplace(cost, order);
    }
    std::vector<Literal> body;
    for (const std::size_t index : by_cost.begin()->second) body.push_back(rule.body[index]);
    rule.body = std::move(body);
    return rule;
  }

 private:
  static double product(const Relation& relation, std::size_t columns) {
    double size = 1;
    for (std::size_t i = 0; i < columns; ++i) size *= relation.columns[i].size();
    return size;
  }

  // How many of the relation's rows hold in a typical state.
  double expected_rows(RelationId id) {
    const Relation& relation = program_[id];
    const double all =
        relation.rows ? relation.rows->size() : product(relation, relation.columns.size());
    if (relation.kind == RelationKind::table) return all;
    if (relation.kind == RelationKind::does)
      return actions_ == 1 ? product(relation, 1) : 2.0 / actions_;
    if (relation.keys) return product(relation, *relation.keys);
    if (relation.kind == RelationKind::fluent) {
      return all == 1 ? 0.5
                      : std::min(0.9 * all, std::max(density * all, 1.0 * relation.initial.size()));
    }
    if (!is_derived(relation.kind)) return 0;
    const double answers = estimate_call(id, Mode(relation.columns.size())).answers;
    return std::min(relation.dynamic ? 0.8 * all : all, answers);
  }

  double cost_of(const Rule& rule, const std::vector<std::size_t>& order, Bound bound) {
    Estimate total;
    for (const std::size_t index : order) {
      total.add(estimate(rule.body[index], bound));
      bind(rule.body[index], bound);
    }
    return total.cost;
  }

  Estimate estimate_call(RelationId id, const Mode& mode) {
    if (const auto found = calls_.find({id, mode}); found != calls_.end()) return found->second;
    Estimate total{0, 0};
    for (const Rule& rule : program_[id].rules) {
      const Plan plan = best_plan(rule, bound_by_caller(rule, mode));
      double match = 1;
      for (std::size_t i = 0; i < mode.size(); ++i) {
        if (mode[i] && !rule.head.args[i].is_variable) match /= program_[id].columns[i].size();
      }
      total.cost += cost_of_copying_a_literal * rule.body.size() + match * plan.cost;
      total.answers += match * plan.answers;
    }
    return calls_[{id, mode}] = total;
  }

  Estimate estimate(const Literal& literal, const Bound& bound) {
    if (literal.relation == Program::distinct) return {cost_of_distinct, 0.8};
    const Relation& relation = program_[literal.relation];
    const Mode mode = mode_of(literal, bound);
    double answers = counts_[literal.relation];
    for (std::size_t i = 0; i < mode.size(); ++i) {
      if (mode[i]) answers /= std::max<double>(relation.columns[i].size(), 1);
    }
    if (relation.kind == RelationKind::table) answers = table_answers(literal.relation, mode);
    double cost = 1 + cost_of_answer * answers;
    if (relation.kind == RelationKind::fluent) cost += cost_of_scanning_a_fluent * state_size_;
    if (is_derived(relation.kind) && relation.dynamic) {
      cost += estimate_call(literal.relation, mode).cost;
    }
    return {cost, literal.negated ? std::clamp(1 - answers, 0.2, 0.99) : answers};
  }

  // Bound columns are often related, so a look-up is taken to hit more often than by chance.
  double table_answers(RelationId id, const Mode& mode) {
    const auto [entry, is_new] = table_answers_.try_emplace({id, mode}, 0);
    const Relation& relation = program_[id];
    if (!is_new || !relation.rows || relation.rows->empty()) return entry->second;
    double all_keys = 1;
    for (std::size_t i = 0; i < mode.size(); ++i)
      all_keys *= mode[i] ? relation.columns[i].size() : 1;
    const double hits = relation.rows->count_keys(mode);
    return entry->second = relation.rows->size() / hits * std::max(hits / all_keys, 0.3);
  }

  Plan best_plan(const Rule& rule, const Bound& bound) {
    const std::size_t size = rule.body.size();
    if (size > Thresholds::huge_body) return plain_plan(rule);
    for (std::size_t i = 0; program_[rule.head.relation].is_round && i < size; ++i) {
      if (program_[rule.body[i].relation].is_round) return greedy_plan(rule, bound, i);
    }
    Plan best = greedy_plan(rule, bound, std::nullopt);
    for (std::size_t first = 0; size > 1 && size <= Thresholds::searched_body && first < size;
         ++first) {
      const Literal& literal = rule.body[first];
      if ((is_test(literal) && !is_ground(literal)) || comes_too_soon(rule, literal, bound))
        continue;
      Plan plan = greedy_plan(rule, bound, first);
      if (plan.cost < best.cost) best = std::move(plan);
    }
    return best;
  }

  // Whether the literal is a table that would be scanned whole, or would guess at a step's result.
  // Prolog computes the step again for each guess.
  bool comes_too_soon(const Rule& rule, const Literal& literal, const Bound& bound) const {
    if (!program_.is_table(literal)) return false;
    const bool is_scan = mode_of(literal, bound) == Mode(literal.args.size(), false);
    if (is_scan && counts_[literal.relation] > Thresholds::few_values) return true;
    return std::ranges::any_of(rule.body, [&](const Literal& step) {
      if (program_[step.relation].kind != RelationKind::step || step.negated || step.args.empty())
        return false;
      const Argument result = step.args.back();
      return result.is_variable && !bound[result.variable()] &&
             std::ranges::count(literal.args, result) > 0;
    });
  }

  // Whether a function is asked for the many operands that give a result, which the state will
  // tell.
  bool runs_backwards(const Literal& literal, double answers) const {
    constexpr double few_answers = 1.5;
    return program_.is_table(literal) && program_[literal.relation].keys && answers > few_answers;
  }

  // The state and the move, then the tables, then the tests.
  Plan plain_plan(const Rule& rule) const {
    Plan plan;
    plan.cost = rule.body.size();
    plan.order.resize(rule.body.size());
    std::iota(plan.order.begin(), plan.order.end(), 0);
    std::ranges::stable_sort(plan.order, {}, [&](std::size_t index) {
      const Literal& literal = rule.body[index];
      return std::pair(is_test(literal), !program_[literal.relation].dynamic);
    });
    return plan;
  }

  // Takes next the literal that leaves the fewest answers for its cost.
  Plan greedy_plan(const Rule& rule, Bound bound, std::optional<std::size_t> first) {
    Plan plan;
    Bound safe(rule.names.size());  // bound in the body itself, as a test needs
    std::vector<bool> placed(rule.body.size());
    while (plan.order.size() < rule.body.size()) {
      std::size_t next = 0;
      std::optional<double> best_rank;
      for (std::size_t i = 0; i < rule.body.size(); ++i) {
        const Literal& literal = rule.body[i];
        if (placed[i] || (first && plan.order.empty() && i != *first)) continue;
        if (is_test(literal) && mode_of(literal, safe) != Mode(literal.args.size(), true)) continue;
        const auto [cost, answers] = estimate(literal, bound);
        double rank = answers < 1 ? (answers - 1) / cost : answers - 1;
        if (comes_too_soon(rule, literal, bound) || runs_backwards(literal, answers))
          rank += penalty_of_a_scan;
        if (best_rank && rank >= *best_rank) continue;
        best_rank = rank;
        next = i;
      }
      plan.add(estimate(rule.body[next], bound));
      plan.order.push_back(next);
      placed[next] = true;
      bind(rule.body[next], bound);
      bind(rule.body[next], safe);
    }
    return plan;
  }

  const Program& program_;
  std::vector<double> counts_;
  int actions_ = 0;
  double state_size_ = 0;

  std::map<std::pair<RelationId, Mode>, Estimate> calls_;
  std::map<std::pair<RelationId, Mode>, double> table_answers_;
};

}  // namespace

// Callers come first, as their order tells which arguments they give.
void order_literals(Program& program, const Thresholds&) {
  Orderer orderer(program);
  std::map<RelationId, std::set<Mode>> modes;
  const std::vector<RelationId> order = program.in_use();
  for (auto id = order.rbegin(); id != order.rend(); ++id) {
    Relation& relation = program[*id];
    Mode asked(relation.columns.size());
    if (relation.kind == RelationKind::legal || relation.kind == RelationKind::goal ||
        relation.kind == RelationKind::sees)
      asked[0] = true;
    const std::set<Mode>& own = modes.try_emplace(*id, std::set{asked}).first->second;
    for (Rule& rule : relation.rules) {
      rule = orderer.ordered(std::move(rule), own);
      for (const Mode& mode : own) note_calls(rule, bound_by_caller(rule, mode), modes);
    }
  }
}

}  // namespace gdlz::encode::compact
