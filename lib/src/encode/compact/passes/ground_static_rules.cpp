#include <algorithm>

#include "encode/compact/datalog.hpp"
#include "encode/compact/passes/passes.hpp"

namespace gdlz::encode::compact {
namespace {

// The rule's instances, if it reads only tables and is no shorter than they are.
std::optional<Bindings> as_facts(const Program& program, const Rule& rule,
                                 const std::vector<std::size_t>& uses) {
  const auto is_listed = [&](const Literal& literal) { return program.is_listed(literal); };
  if (rule.body.empty() || !std::ranges::all_of(rule.body, is_listed)) return std::nullopt;
  const auto domains = find_domains(program, rule);
  if (!domains) return std::nullopt;
  const Literal& first = rule.body[0];
  const auto& rows = program[first.relation].rows;
  const RelationKind kind = program[rule.head.relation].kind;
  if ((kind == RelationKind::base || kind == RelationKind::input) && rule.body.size() == 1 &&
      rows && uses[first.relation] == 1) {
    return select(first, *rows, *domains);
  }
  auto all =
      datalog::solve(program, rule.body, *domains, variables_of(rule), Thresholds::copied_rows);
  return all && all->rows.size() <= Thresholds::ground_facts ? all : std::nullopt;
}

}  // namespace

void ground_static_rules(Program& program, const Thresholds&) {
  const std::vector<std::size_t> uses = program.count_uses();
  for (const RelationId id : program.in_use()) {
    std::vector<Rule> done;
    for (Rule& rule : program[id].rules) {
      if (const auto bindings = as_facts(program, rule, uses)) {
        std::ranges::move(instances_of(rule, *bindings), std::back_inserter(done));
      } else {
        done.push_back(std::move(rule));
      }
    }
    program[id].rules = std::move(done);
  }
}

}  // namespace gdlz::encode::compact
