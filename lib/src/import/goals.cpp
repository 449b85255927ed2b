#include "import/goals.hpp"

#include <algorithm>

#include "import/infer.hpp"

namespace gdlz::import {
namespace {

bool is_read(const Sheet& sheet, PredicateId id) {
  for (const Predicate& predicate : sheet.predicates) {
    for (const Rule& rule : predicate.rules) {
      for (const Literal& literal : rule.body) {
        if (literal.atom.predicate == id) return true;
      }
    }
  }
  return false;
}

}  // namespace

void separate_goals(Sheet& sheet) {
  const auto goal = std::ranges::find(sheet.predicates, Predicate::Kind::goal, &Predicate::kind);
  if (goal == sheet.predicates.end() || goal->rules.empty() ||
      game::is_symbol(goal->columns[1].back())) {
    throw refusal(sheet.source, {}, "no rule can give a role a goal value",
                  "GDL needs one for each role in each terminal state");
  }
  const PredicateId id = goal - sheet.predicates.begin();
  if (!is_read(sheet, id)) return;
  goal->kind = Predicate::Kind::relation;
  const std::vector<Term> args = {{true, 0}, {true, 1}};
  const Rule rule{.head = {static_cast<PredicateId>(sheet.predicates.size()), args},
                  .body = {{{id, args}}},
                  .variables = {{"r"}, {"value"}}};
  sheet.add({.kind = Predicate::Kind::goal, .columns = goal->columns, .rules = {rule}});
  infer_domains(sheet);
}

}  // namespace gdlz::import
