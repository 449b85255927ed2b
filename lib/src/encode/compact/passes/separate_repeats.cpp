#include <algorithm>

#include "encode/compact/datalog.hpp"
#include "encode/compact/passes/passes.hpp"

namespace gdlz::encode::compact {
namespace {

Table identity_on(const Values& values) {
  Rows rows{2};
  for (const Value value : values.list()) rows.add(std::vector{value, value});
  return Table(std::move(rows));
}

void separate_in(Program& program, Rule& rule) {
  std::optional<Domains> domains;
  std::vector<Literal> equations;
  const auto separate = [&](Literal& literal) {
    for (auto at = literal.args.begin(); at != literal.args.end(); ++at) {
      if (!at->is_variable || std::find(literal.args.begin(), at, *at) == at) continue;
      if (!domains) domains = find_domains(program, rule);
      const Values values = domains ? (*domains)[at->variable()] : Values{};
      const Argument copy = new_variable(rule, rule.names[at->variable()]);
      equations.push_back({program.table(identity_on(values), "same", 0), false, {*at, copy}});
      *at = copy;
    }
  };
  separate(rule.head);
  std::ranges::for_each(rule.body, separate);
  rule.body.insert(rule.body.end(), equations.begin(), equations.end());
}

}  // namespace

void separate_repeats(Program& program, const Thresholds&) {
  for (const RelationId id : program.in_use()) {
    for (Rule& rule : program[id].rules) separate_in(program, rule);
  }
}

}  // namespace gdlz::encode::compact
