// Magic sets, for moves. A helper that is only asked about the place of the move can read that
// place from the move itself. A network then has it once, and not once for each place.

#include <algorithm>

#include "encode/compact/passes/passes.hpp"
#include "encode/compact/passes/trial.hpp"
#include "encode/compact/tuning/network.hpp"

namespace gdlz::encode::compact {
namespace {

// For some columns of a helper, the column of the move that each caller gives it.
struct Demand {
  RelationId does = 0;
  std::map<std::size_t, std::size_t> columns;
};

Demand demand_in(const Program& program, const Rule& rule, const Literal& call) {
  const auto move = std::ranges::find_if(rule.body, [&](const Literal& literal) {
    return !literal.negated && program[literal.relation].one_at_most;
  });
  if (move == rule.body.end()) return {};
  Demand demand{move->relation};
  for (std::size_t i = 0; i < call.args.size(); ++i) {
    const auto same = std::ranges::find(move->args, call.args[i]);
    if (same != move->args.end()) demand.columns[i] = same - move->args.begin();
  }
  return demand;
}

std::vector<Argument> other_arguments(const Literal& literal, const Demand& demand) {
  std::vector<Argument> args;
  for (std::size_t i = 0; i < literal.args.size(); ++i) {
    if (!demand.columns.contains(i)) args.push_back(literal.args[i]);
  }
  return args;
}

void bind_move(Program& program, RelationId id, const Demand& demand) {
  Relation& helper = program[id];
  Rule bound{{id}, {{demand.does}, {id}}};
  while (bound.names.size() < program[demand.does].columns.size())
    bound.body[0].args.push_back(new_variable(bound, bound.names.empty() ? "r" : "x"));
  std::vector<Values> columns;
  for (std::size_t i = 0; i < helper.columns.size(); ++i) {
    const auto given = demand.columns.find(i);
    if (given == demand.columns.end()) columns.push_back(helper.columns[i]);
    bound.body[1].args.push_back(given == demand.columns.end() ? new_variable(bound, "v")
                                                               : bound.body[0].args[given->second]);
  }
  bound.head.args = other_arguments(bound.body[1], demand);
  std::vector<Rule> rules;
  for (const Rule& rule : helper.rules) {
    bound.origin = rule.origin;
    if (std::optional<Rule> way = unfolded(bound, 1, rule)) rules.push_back(std::move(*way));
  }
  helper = {.kind = helper.kind,
            .name = helper.name,
            .named = helper.named,
            .columns = std::move(columns),
            .hides_proofs = helper.hides_proofs,
            .rules = std::move(rules),
            .origin = helper.origin};
}

// Callers come first, so that the move is passed on. Says whether any helper has changed.
bool bind_all(Program& program) {
  const std::vector<RelationId> order = program.in_use();
  std::map<RelationId, Demand> demands;
  std::multimap<RelationId, Literal*> calls;
  bool any = false;
  for (auto id = order.rbegin(); id != order.rend(); ++id) {
    const Relation& relation = program[*id];
    const Demand& demand = demands[*id];
    double places = 1;
    for (const auto& [column, given] : demand.columns) places *= relation.columns[column].size();
    if (is_derived(relation.kind) && relation.dynamic && !relation.is_round &&
        places > Thresholds::few_values) {
      bind_move(program, *id, demand);
      for (auto [call, last] = calls.equal_range(*id); call != last; ++call)
        call->second->args = other_arguments(*call->second, demand);
      any = true;
    }
    for (Rule& rule : program[*id].rules) {
      for (Literal& call : rule.body) {
        if (!is_derived(program[call.relation].kind)) continue;
        const Demand own = demand_in(program, rule, call);
        Demand& common = demands.try_emplace(call.relation, own).first->second;
        std::erase_if(common.columns, [&](const auto& column) {
          return own.does != common.does || std::ranges::count(own.columns, column) == 0;
        });
        calls.emplace(call.relation, &call);
      }
    }
  }
  return any;
}

// Whether the rule passes an argument of a move to a helper.
bool has_demand(const Program& program, const Rule& rule) {
  return std::ranges::any_of(rule.body, [&](const Literal& call) {
    return is_derived(program[call.relation].kind) &&
           !demand_in(program, rule, call).columns.empty();
  });
}

}  // namespace

void bind_moves(Program& program, const Thresholds& thresholds) {
  const auto has_any = [&](RelationId id) {
    return std::ranges::any_of(program[id].rules,
                               [&](const Rule& rule) { return has_demand(program, rule); });
  };
  if (std::ranges::none_of(program.in_use(), has_any)) return;
  Program bound = program;
  if (!bind_all(bound)) return;
  prune(bound, thresholds);
  assume_legal(bound, thresholds);
  // The gain is in gates, and counting those is quicker than a trial.
  if (Network(bound).total().components <
      Thresholds::bound_share * Network(program).total().components)
    keep_if_cheaper(program, std::move(bound), thresholds);
}

}  // namespace gdlz::encode::compact
