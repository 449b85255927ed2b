#include "import/prove/circuit.hpp"

#include <algorithm>

namespace gdlz::import {
namespace {

constexpr std::size_t deepest_call = 400;  // in literals and variables of the rules under way
constexpr std::uint64_t most_listed_moves = 10'000;
// The end of a game that bounds a counter is simple, and the others are not worth their size.
constexpr std::int64_t steps_for_each_ending = 5000;

}  // namespace

Bit Circuit::input(PredicateId id, const Row& row) {
  if (!in_columns(id, row)) return false_bit;
  const auto [place, is_new] = inputs_[id].try_emplace(row);
  if (is_new) place->second = solver_.fresh();
  return place->second;
}

Bit Circuit::derived(PredicateId id, const Row& row, Budget& budget) {
  if (!in_columns(id, row)) return false_bit;
  const auto [place, is_new] = derived_[id].try_emplace(row);
  if (!is_new) return place->second;
  std::vector<Bit> bodies;
  for (const Rule& rule : sheet_[id].rules) {
    bodies.push_back(rule_bit(rule, row, budget));
    if (budget.steps < 0) break;
  }
  if (budget.steps < 0) bodies.push_back(solver_.fresh());
  return place->second = solver_.any(std::move(bodies));
}

void Circuit::require_legal_moves(Budget& budget) {
  const auto is_action = [&](PredicateId id) { return sheet_[id].kind == Predicate::Kind::action; };
  if (std::ranges::none_of(inputs_, [&](const auto& read) { return is_action(read.first); }))
    return;
  std::map<Value, std::vector<Bit>> choices;
  for (PredicateId id = 0; id < sheet_.predicates.size(); ++id) {
    if (!is_action(id)) continue;
    const std::vector<Domain>& columns = sheet_[id].columns;
    const std::uint64_t count = product_size(columns);
    if (count <= most_listed_moves && budget.spend(static_cast<std::int64_t>(count))) {
      for_each_row(columns, [&](const Row& row) { input(id, row); });
    } else {
      for (const Value role : columns[0]) choices[role].push_back(solver_.fresh());  // all others
    }
    for (const auto& [row, played] : inputs_[id]) {
      choices[row[0]].push_back(played);
      solver_.require({flipped(played), derived(id, row, budget)});
    }
  }
  for (const auto& [role, moves] : choices) solver_.require({solver_.exactly_one(moves)});
}

void Circuit::require_not_terminal() {
  for (const Predicate& predicate : sheet_.predicates) {
    if (predicate.kind != Predicate::Kind::terminal) continue;
    for (const Rule& rule : predicate.rules) {
      Budget budget{steps_for_each_ending};
      solver_.require({flipped(rule_bit(rule, {}, budget))});
    }
  }
}

// Leaves the budget overdrawn if some instances are missing. The literals that the head settles are
// kept apart from the others, which many heads then share.
Bit Circuit::rule_bit(const Rule& rule, const Row& head, Budget& budget) {
  const std::size_t size = rule.body.size() + rule.variables.size();
  if (depth_ + size > deepest_call) return solver_.fresh();
  const auto in_head = [&](const Term& term) {
    return !term.is_variable || std::ranges::find(rule.head.args, term) != rule.head.args.end();
  };
  std::vector<const Literal*> settled;
  std::vector<const Literal*> others;
  for (const Literal& literal : rule.body) {
    if (join_.decides(literal)) continue;
    (std::ranges::all_of(literal.atom.args, in_head) ? settled : others).push_back(&literal);
  }
  Bit common = false_bit;
  std::vector<Bit> instances;
  depth_ += size;
  join_.for_head(rule, head, budget, [&](const Row& values) {
    if (instances.empty()) common = conjunction(settled, values, budget);
    instances.push_back(conjunction(others, values, budget));
  });
  depth_ -= size;
  return solver_.all({common, solver_.any(std::move(instances))});
}

Bit Circuit::conjunction(const std::vector<const Literal*>& literals, const Row& values,
                         Budget& budget) {
  std::vector<Bit> parts;
  for (const Literal* literal : literals) {
    const PredicateId id = literal->atom.predicate;
    const Row row = instantiate(literal->atom, values);
    const bool is_input = literal->played || sheet_[id].kind == Predicate::Kind::fluent;
    const Bit bit = is_input ? input(id, row) : derived(id, row, budget);
    parts.push_back(literal->negated ? flipped(bit) : bit);
    if (parts.back() == false_bit) break;
  }
  budget.spend(static_cast<std::int64_t>(parts.size()));
  return solver_.all(std::move(parts));
}

bool Circuit::in_columns(PredicateId id, const Row& row) const {
  return sheet_[id].possible && std::ranges::equal(sheet_[id].columns, row, contains);
}

}  // namespace gdlz::import
