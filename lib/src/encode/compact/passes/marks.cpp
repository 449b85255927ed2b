#include "encode/compact/passes/marks.hpp"

#include <algorithm>
#include <set>

namespace gdlz::encode::compact {
namespace {

bool is_copy(const Rule& rule, RelationId fluent) {
  return rule.body == std::vector<Literal>{{fluent, false, rule.head.args}} &&
         variables_of(rule.head).size() == rule.head.args.size();
}

// Whether the rule gives at most one row for each joint move.
bool fires_once(const Program& program, const Rule& rule) {
  std::set<Argument> known;
  const auto is_known = [&](Argument arg) { return !arg.is_variable || known.contains(arg); };
  const auto is_settled = [&](const Literal& literal) {
    const Relation& relation = program[literal.relation];
    if (literal.negated || relation.one_at_most) return !literal.negated;
    if (relation.kind != RelationKind::table || !relation.rows) {
      return relation.keys &&
             std::all_of(literal.args.begin(), literal.args.begin() + *relation.keys, is_known);
    }
    std::vector<bool> given;
    for (const Argument argument : literal.args) given.push_back(is_known(argument));
    return relation.rows->count_keys(given) == relation.rows->size();
  };
  for (std::size_t round = 0; round < rule.body.size(); ++round) {
    for (const Literal& literal : rule.body) {
      if (is_settled(literal)) known.insert(literal.args.begin(), literal.args.end());
    }
  }
  return std::ranges::all_of(rule.head.args, is_known);
}

}  // namespace

std::map<RelationId, Rule> find_growth(const Program& program) {
  std::map<RelationId, Rule> growth;
  for (const RelationId next : program.in_use(RelationKind::next)) {
    const RelationId fluent = program[next].subject;
    const std::vector<Rule>& rules = program[next].rules;
    for (std::size_t i = 0; rules.size() == 2 && i < 2; ++i) {
      if (is_copy(rules[1 - i], fluent) && fires_once(program, rules[i])) growth[fluent] = rules[i];
    }
  }
  return growth;
}

}  // namespace gdlz::encode::compact
