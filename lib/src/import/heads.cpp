#include <algorithm>

#include "gdl/keywords.hpp"
#include "import/infer.hpp"
#include "import/passes.hpp"
#include "import/specialise.hpp"

namespace gdlz::import {
namespace {

void split_off_definition(FlatProgram& program, RelationId id) {
  Relation& head = program[id];
  const char* const prefix = head.kind == RelationKind::legal  ? "legal_"
                             : head.kind == RelationKind::sees ? "sees_"
                                                               : "";
  const RelationId definition = program.add({.kind = RelationKind::definition,
                                             .name = prefix + head.name,
                                             .columns = head.columns,
                                             .rules = std::move(head.rules)});
  for_each_rule(program, [&](Rule& rule) {
    for_each_atom(rule, [&](Literal& atom) {
      if (atom.relation == id) atom.relation = definition;
    });
  });
  std::vector<std::string> names(head.columns.size(), "value");
  if (!names.empty()) names[0] = "r";
  head.rules = {forwarding_rule(id, definition, std::move(names))};
}

}  // namespace

void separate_read_heads(FlatProgram& program) {
  const std::vector<bool> read = program.read_relations();
  for (const std::vector<RelationId>& component : program.components()) {
    const bool recursive = program.is_recursive(component);
    for (const RelationId id : component) {
      const Relation& head = program[id];
      if (!read[id] || !is_asked(head.kind)) continue;
      const bool is_readable = head.kind == RelationKind::terminal ||
                               (head.kind == RelationKind::legal &&
                                program.roles_for(head.kind).includes(head.columns[0]));
      if (recursive || !is_readable) split_off_definition(program, id);
    }
  }
  if (program.size() > read.size()) infer_columns(program);
}

void convert_roles_and_goals(FlatProgram& program, const gdl::Terms& terms, const Limits& limits) {
  const auto needs_constant = [&](RelationId id, std::size_t place, Value value) {
    const RelationKind kind = program[id].kind;
    if (has_role(kind) && place == 0) return !game::is_symbol(value) || value == program.chance;
    return kind == RelationKind::goal && game::is_symbol(value);
  };
  specialise_rules(program, needs_constant, limits);
  for (const RelationId id : program.of_kind(RelationKind::goal)) {
    for (Rule& rule : program[id].rules) {
      Argument& goal = rule.head.args[1];
      if (goal.is_variable || !game::is_symbol(goal.value)) continue;
      goal.value = gdl::goal_value(terms.name(game::symbol_index(goal.value))).value_or(no_score);
    }
  }
  infer_columns(program);
  const auto gives_score = [&](RelationId id) {
    return !program[id].rules.empty() && program[id].columns[1].max() >= 0;
  };
  if (std::ranges::none_of(program.of_kind(RelationKind::goal), gives_score)) {
    throw refusal(program.source, {}, "no rule can give a role a goal value",
                  "GDL needs a number from 0 to 100 for each role in each terminal state");
  }
}

}  // namespace gdlz::import
