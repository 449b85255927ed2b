#include "import/invariants/circuit.hpp"

#include <algorithm>

#include "import/infer.hpp"

namespace gdlz::import {

bool Grounder::decides(const Literal& literal) const {
  return program_.is_listed(literal) || (program_[literal.relation].rows && !literal.negated);
}

const Table* Grounder::instances(const Rule& rule, std::int64_t& budget) {
  Entry& entry = entries_[&rule];
  const std::int64_t limit = std::min(budget, Thresholds::rule_instances);
  if (!entry.rows && limit > 2 * entry.limit) {
    entry.limit = limit;
    Literal all = rule.head;
    for (const Literal& literal : rule.body) {
      if (!decides(literal))
        all.args.insert(all.args.end(), literal.args.begin(), literal.args.end());
    }
    const Domains domains = domains_of(program_, rule).value_or(Domains(rule.names.size()));
    const auto bindings = datalog::solve(program_, rule.body, domains, variables_of(all), limit);
    if (bindings) entry.rows.emplace(instantiate(all.args, *bindings));
    budget -= entry.rows ? static_cast<std::int64_t>(entry.rows->size()) : limit;
  }
  return entry.rows ? &*entry.rows : nullptr;
}

SatLiteral Circuit::atom(RelationId id, Row row) {
  const Relation& relation = program_[id];
  if (relation.rows) return relation.rows->contains(row) ? sat_true : sat_false;
  if (!relation.possible || !std::ranges::equal(relation.columns, row, &Values::contains)) {
    return sat_false;
  }
  if (relation.kind != RelationKind::fluent && relation.kind != RelationKind::does) {
    return derive(id, row);
  }
  const auto [input, is_new] = inputs_[id].try_emplace({row.begin(), row.end()});
  if (is_new) input->second = sat_.fresh();
  return input->second;
}

SatLiteral Circuit::derive(RelationId id, Row row) {
  const std::pair key(id, std::vector(row.begin(), row.end()));
  if (const auto [known, is_new] = derived_.try_emplace(key); !is_new) {
    return known->second != 0 ? known->second : sat_.fresh();
  }
  std::vector<SatLiteral> bodies;
  for (const Rule& rule : program_[id].rules) {
    bodies.push_back(fires(rule, row));
    if (budget_ >= 0) continue;
    bodies.push_back(sat_.fresh());
    break;
  }
  const SatLiteral result = sat_.any(std::move(bodies));
  return derived_[key] = result;
}

// The literals that the head settles are kept apart from the others, which many heads then share.
SatLiteral Circuit::fires(const Rule& rule, Row head) {
  const bool affordable = --budget_ >= 0 && depth_ < Thresholds::call_depth;
  const Table* instances = affordable ? grounder_.instances(rule, budget_) : nullptr;
  if (instances == nullptr) return sat_.fresh();
  const auto [first, last] = instances->starting_with(head);
  if (first == last) return sat_false;
  ++depth_;
  const SatLiteral common = conjunction(rule, (*instances)[first], true);
  std::vector<SatLiteral> cases;
  for (std::size_t i = first; i < last && common != sat_false; ++i) {
    if (budget_ < 0) {
      cases.push_back(sat_.fresh());  // for all the rest
      break;
    }
    cases.push_back(conjunction(rule, (*instances)[i], false));
  }
  --depth_;
  return sat_.all({common, sat_.any(std::move(cases))});
}

// Of the literals whose variables are all in the head, or else of the others.
SatLiteral Circuit::conjunction(const Rule& rule, Row instance, bool within_head) {
  const auto in_head = [&](Argument argument) {
    return !argument.is_variable || has_variable(rule.head, argument.variable());
  };
  std::vector<SatLiteral> parts;
  std::size_t end = rule.head.args.size();
  for (const Literal& literal : rule.body) {
    if (grounder_.decides(literal)) continue;
    const Row row = instance.subspan(end, literal.args.size());
    end += row.size();
    if (std::ranges::all_of(literal.args, in_head) != within_head) continue;
    --budget_;
    parts.push_back(atom(literal.relation, row) * (literal.negated ? -1 : 1));
    if (parts.back() == sat_false) break;
  }
  return sat_.all(std::move(parts));
}

void Circuit::require_legal_moves() {
  const std::vector<RelationId> actions = program_.of_kind(RelationKind::legal);
  if (std::ranges::none_of(actions, [&](RelationId id) { return reads(program_[id].subject); })) {
    return;
  }
  std::map<Value, std::vector<SatLiteral>> choices;  // of each role
  for (const RelationId id : actions) {
    const RelationId does = program_[id].subject;
    const std::vector<Values>& columns = program_[does].columns;
    const double count = datalog::product_size(columns);
    if (count <= Thresholds::move_instances && count <= budget_) {
      budget_ -= static_cast<std::int64_t>(count);
      for (const Row row : product(columns)) atom(does, row);
    } else {
      for (const Value role : columns[0]) choices[role].push_back(sat_.fresh());  // all others
    }
    for (const auto& [row, played] : inputs_[does]) {
      choices[row[0]].push_back(played);
      sat_.require({-played, atom(id, row)});
    }
  }
  for (const auto& [role, moves] : choices) sat_.require({sat_.exactly_one(moves)});
}

void Circuit::require_not_terminal() {
  const std::int64_t rest = budget_;
  for (const RelationId id : program_.of_kind(RelationKind::terminal)) {
    for (const Rule& rule : program_[id].rules) {
      budget_ = Thresholds::ending_literals;
      sat_.require({-fires(rule, {})});
    }
  }
  budget_ = rest;
}

}  // namespace gdlz::import
