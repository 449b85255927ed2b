#include "encode/compact/passes/tested_values.hpp"

#include <algorithm>
#include <utility>

namespace gdlz::encode::compact {
namespace {

// The variable for the value, if the literal reads a function of the state.
std::optional<Variable> value_read(const Program& program, const Literal& literal) {
  const Relation& read = program[literal.relation];
  if (literal.negated || !read.dynamic || !read.keys || *read.keys == literal.args.size() ||
      !literal.args.back().is_variable)
    return std::nullopt;
  return literal.args.back().variable();
}

}  // namespace

bool tests_too_many_values(const Program& program, const Rule& rule, std::size_t min_tests) {
  std::vector<std::size_t> tests(rule.names.size());
  for (const Literal& literal : rule.body) {
    if (!is_test(literal)) continue;
    for (const Variable variable : variables_of(literal)) ++tests[variable];
  }
  double combinations = 1;
  for (const Literal& literal : rule.body) {
    const auto value = value_read(program, literal);
    if (!value || std::exchange(tests[*value], 0) < min_tests) continue;
    combinations *= program[literal.relation].columns.back().size();
  }
  return combinations > Thresholds::rule_assignments;
}

}  // namespace gdlz::encode::compact
