#include "encode/compact/tuning/turn_guards.hpp"

#include <algorithm>
#include <set>

#include "encode/compact/passes/rule_table.hpp"

namespace gdlz::encode::compact {
namespace {

// What a move can change while the turn marker has one value.
class Turn {
 public:
  Turn(const Program& program, RelationId marker, Value value) : program_(program) {
    Program now = program;
    now[marker].columns = {Values::of({value})};
    for (const RelationId id : now.in_use()) {
      Relation& relation = now[id];
      if (relation.rules.empty() || (!relation.dynamic && relation.kind != RelationKind::next))
        continue;
      std::vector<Values> columns(relation.columns.size());
      bool possible = false;
      for (const Rule& rule : relation.rules) {
        const auto domains = find_domains(now, rule);
        if (!domains) continue;
        possible = true;
        std::vector<Values> head;
        for (std::size_t i = 0; i < columns.size(); ++i)
          columns[i] = unite(columns[i], head.emplace_back(values_of(rule.head.args[i], *domains)));
        if (relation.kind == RelationKind::next && !is_frame(now, rule))
          added_.emplace(relation.subject, std::move(head));
      }
      if (relation.kind == RelationKind::next) {
        if (keeps_all(now, id)) lasting_.insert(relation.subject);
        if (relation.subject == marker) following = columns[0];
      }
      Relation& narrowed = relation.kind == RelationKind::legal ? now[relation.subject] : relation;
      narrowed.columns = std::move(columns);
      narrowed.possible = possible;
    }
  }

  // Whether an instance of the body may go from false to true, or the other way.
  bool may_change(const Rule& rule, bool to_true) {
    const auto domains = find_domains(program_, rule);
    return domains && std::ranges::any_of(rule.body, [&](const Literal& literal) {
             return may_change(literal, *domains, to_true != literal.negated);
           });
  }

  Values following;  // what the marker can become

 private:
  bool may_change(const Literal& literal, const Domains& domains, bool to_true) {
    const Relation& relation = program_[literal.relation];
    if (!relation.dynamic) return false;
    if (relation.kind != RelationKind::fluent) return call_may_change(literal, to_true);
    if (!to_true) return !lasting_.contains(literal.relation);
    const auto [first, last] = added_.equal_range(literal.relation);
    return std::any_of(first, last, [&](const auto& added) {
      return std::ranges::equal(literal.args, added.second, [&](Argument arg, const Values& own) {
        return !intersect(values_of(arg, domains), own).empty();
      });
    });
  }

  bool call_may_change(const Literal& literal, bool to_true) {
    Rule call{{literal.relation}};
    for (const Argument argument : literal.args)
      call.head.args.push_back(argument.is_variable ? new_variable(call, "x") : argument);
    call.body = {call.head};
    const auto [entry, is_new] = calls_.try_emplace({call.head, to_true}, true);
    if (!is_new) return entry->second;
    return entry->second =
               std::ranges::any_of(program_[literal.relation].rules, [&](const Rule& callee) {
                 const std::optional<Rule> way = unfolded(call, 0, callee);
                 return way && may_change(*way, to_true);
               });
  }

  const Program& program_;
  std::multimap<RelationId, std::vector<Values>> added_;  // by fluent, the columns of new rows
  std::set<RelationId> lasting_;
  std::map<std::pair<Literal, bool>, bool> calls_;
};

// Whether any rule got a guard.
bool add_guards(Rules& rules, RelationId marker, std::vector<Turn>& turns) {
  bool any = false;
  for (Rule& rule : rules) {
    Values after;
    for (Turn& turn : turns) {
      if (turn.may_change(rule, true)) after = unite(after, turn.following);
    }
    if (after.size() != 1) continue;
    rule.body.insert(rule.body.begin(), {marker, false, {{false, after[0]}}});
    any = true;
  }
  return any;
}

}  // namespace

std::vector<Rules> turn_guards(const Program& program, const Rule& rule) {
  std::vector<Rules> found;
  if (program[rule.head.relation].kind != RelationKind::terminal) return found;
  const auto domains = find_domains(program, rule);
  const std::vector<RelationId> fluents = program.in_use(RelationKind::fluent);
  const auto marker = std::ranges::find_if(fluents, [&](RelationId id) {
    const Relation& fluent = program[id];
    return fluent.total && fluent.keys == 0 && fluent.columns.size() == 1 &&
           fluent.columns[0].has_symbols() && fluent.columns[0].size() <= Thresholds::few_values;
  });
  if (!domains || marker == fluents.end() ||
      std::ranges::count(rule.body, *marker, &Literal::relation) > 0)
    return found;
  const Values& agents = program[*marker].columns[0];
  std::vector<Turn> turns;
  for (const Value agent : agents) turns.emplace_back(program, *marker, agent);
  found.push_back({rule});
  for (const Variable variable : variables_of(rule)) {
    if (agents.includes((*domains)[variable]))
      found.push_back(instances_of(rule, {{variable}, Table((*domains)[variable])}));
  }
  std::vector<Rules> guarded;
  for (Rules& rules : found) {
    if (add_guards(rules, *marker, turns)) guarded.push_back(std::move(rules));
  }
  return guarded;
}

}  // namespace gdlz::encode::compact
