#include <algorithm>

#include "encode/compact/passes/passes.hpp"

namespace gdlz::encode::compact {
namespace {

// The head's arguments and then the body, with the variables numbered as they first occur.
std::vector<Literal> canonical(const Rule& rule) {
  std::vector<Literal> literals = {{0, false, rule.head.args}};
  literals.insert(literals.end(), rule.body.begin(), rule.body.end());
  std::map<Value, Value> numbers;
  for (Literal& literal : literals) {
    for (Argument& argument : literal.args) {
      if (argument.is_variable)
        argument.value = numbers.try_emplace(argument.value, numbers.size()).first->second;
    }
  }
  return literals;
}

}  // namespace

// A definition that is copied into its callers leaves a copy of its helpers for each.
void share_helpers(Program& program, const Thresholds&) {
  std::multimap<std::vector<std::vector<Literal>>, RelationId> by_rules;
  std::map<RelationId, RelationId> twins;
  for (const RelationId id : program.in_use()) {
    Relation& relation = program[id];
    std::vector<std::vector<Literal>> rules;
    for (Rule& rule : relation.rules) {
      for (Literal& literal : rule.body) {
        if (const auto twin = twins.find(literal.relation); twin != twins.end())
          literal.relation = twin->second;
      }
      rules.push_back(canonical(rule));
    }
    if (!is_derived(relation.kind) || relation.named) continue;
    std::ranges::sort(rules);
    // What the passes know of a relation must hold of its twin too.
    const auto [first, last] = by_rules.equal_range(rules);
    const auto twin = std::find_if(first, last, [&](const auto& entry) {
      const Relation& other = program[entry.second];
      return other.columns == relation.columns && other.keys == relation.keys &&
             other.total == relation.total && other.hides_proofs == relation.hides_proofs &&
             other.is_round == relation.is_round;
    });
    if (twin != last) {
      twins[id] = twin->second;
    } else {
      by_rules.emplace(std::move(rules), id);
    }
  }
}

}  // namespace gdlz::encode::compact
