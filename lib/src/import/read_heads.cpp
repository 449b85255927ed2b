#include "import/read_heads.hpp"

#include <algorithm>

#include "import/infer.hpp"

namespace gdlz::import {
namespace {

void split_off_relation(Sheet& sheet, PredicateId id) {
  Predicate& relation = sheet[id];
  Predicate head{.kind = relation.kind, .name = relation.name, .columns = relation.columns};
  Rule rule{.head = {static_cast<PredicateId>(sheet.predicates.size())}};
  for (std::size_t i = 0; i < relation.arity(); ++i) {
    rule.head.args.push_back({true, static_cast<Value>(i)});
    rule.variables.push_back({i == 0 ? "r" : "value"});
  }
  rule.body.push_back({{id, rule.head.args}});
  head.rules.push_back(std::move(rule));
  if (relation.kind == Predicate::Kind::action) relation.name.insert(0, "legal_");
  relation.kind = Predicate::Kind::relation;
  const PredicateId added = sheet.add(std::move(head));
  for_each_literal(sheet, [&](Literal& literal) {
    if (literal.played && literal.atom.predicate == id) literal.atom.predicate = added;
  });
}

}  // namespace

void separate_read_heads(Sheet& sheet) {
  const Domain roles = make_domain(sheet.roles);
  const std::size_t count = sheet.predicates.size();
  for (PredicateId id = 0; id < count; ++id) {
    const Predicate& head = sheet[id];
    const bool for_others =
        head.kind == Predicate::Kind::action && !is_subset(head.columns[0], roles);
    if (head.is_read && (head.kind == Predicate::Kind::goal || for_others))
      split_off_relation(sheet, id);
  }
  if (sheet.predicates.size() > count) infer_domains(sheet);
  const auto goal = std::ranges::find(sheet.predicates, Predicate::Kind::goal, &Predicate::kind);
  if (goal == sheet.predicates.end() || goal->rules.empty() ||
      game::is_symbol(goal->columns[1].back())) {
    throw refusal(sheet.source, {}, "no rule can give a role a goal value",
                  "GDL needs one for each role in each terminal state");
  }
}

}  // namespace gdlz::import
