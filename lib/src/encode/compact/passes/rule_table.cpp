#include "encode/compact/passes/rule_table.hpp"

#include <algorithm>

namespace gdlz::encode::compact {
namespace {

std::pair<RelationId, bool> signed_relation(const Literal& literal) {
  return {literal.relation, literal.negated};
}

std::vector<Literal> reads_of(const Program& program, const Rule& rule) {
  std::vector<Literal> reads = rule.body;
  std::erase_if(reads, [&](const Literal& literal) { return program.is_listed(literal); });
  std::ranges::stable_sort(reads, {}, signed_relation);
  return reads;
}

}  // namespace

bool read_alike(const Program& program, const Rule& first, const Rule& second) {
  return std::ranges::equal(reads_of(program, first), reads_of(program, second), {},
                            signed_relation, signed_relation);
}

std::optional<RuleTable> as_table(const Program& program, const Rule& rule, std::size_t limit) {
  std::vector<Literal> reads = reads_of(program, rule);
  Literal all;
  for (const Literal& read : reads)
    all.args.insert(all.args.end(), read.args.begin(), read.args.end());
  all.args.insert(all.args.end(), rule.head.args.begin(), rule.head.args.end());
  const auto domains = find_domains(program, rule);
  const auto bindings = domains
                            ? datalog::solve(program, rule.body, *domains, variables_of(all), limit)
                            : std::nullopt;
  if (!bindings) return std::nullopt;
  return RuleTable{std::move(reads), Table(instantiate(all.args, *bindings))};
}

bool is_frame(const Program& program, const Rule& rule) {
  const Literal now{program[rule.head.relation].subject, false, rule.head.args};
  return std::ranges::count(rule.body, now) > 0;
}

bool keeps_all(const Program& program, RelationId next) {
  return std::ranges::any_of(program[next].rules, [&](const Rule& rule) {
    return rule.body.size() == 1 && is_frame(program, rule) &&
           variables_of(rule.head).size() == rule.head.args.size();
  });
}

}  // namespace gdlz::encode::compact
