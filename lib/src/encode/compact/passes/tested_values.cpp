#include "encode/compact/passes/tested_values.hpp"

#include <algorithm>
#include <utility>

#include "encode/compact/passes/passes.hpp"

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

class Isolator {
 public:
  explicit Isolator(Program& program) : program_(program) {}

  void isolate_in(Rule& rule) {
    const auto domains = find_domains(program_, rule);
    if (!domains) return;
    for (const Literal& read : std::vector(rule.body)) {
      const auto value = value_read(program_, read);
      if (!value || has_variable(rule.head, *value)) continue;
      const auto uses_it = [&](const Literal& literal) { return has_variable(literal, *value); };
      Rule part{.names = rule.names, .origin = rule.origin};
      std::ranges::copy_if(rule.body, std::back_inserter(part.body), uses_it);
      if (std::ranges::count_if(part.body, is_test) + 1 != std::ssize(part.body) ||
          std::ranges::count(part.body, read) != 1)
        continue;
      std::erase_if(rule.body, uses_it);
      rule.body.push_back(call_for(part, read, *domains));
    }
  }

 private:
  // Alike parts share one helper.
  Literal call_for(const Rule& part, const Literal& read, const Domains& domains) {
    Rule rule{.body = part.body, .origin = part.origin};
    Literal call;
    std::vector<Values> columns;
    std::map<Variable, Argument> renamed;
    std::vector<Literal> ranges;
    for (Literal& literal : rule.body) {
      for (Argument& argument : literal.args) {
        if (!argument.is_variable) continue;
        const Variable outer = argument.variable();
        const bool is_new = !renamed.contains(outer);
        if (is_new) renamed[outer] = new_variable(rule, part.names[outer]);
        argument = renamed[outer];
        if (!is_new || outer == read.args.back().variable()) continue;
        call.args.push_back(Argument::of(outer));
        rule.head.args.push_back(argument);
        const auto key = std::ranges::find(read.args, call.args.back());
        const bool is_key = key != read.args.end();
        columns.push_back(is_key ? program_[read.relation].columns[key - read.args.begin()]
                                 : domains[outer]);
        if (!is_key)
          ranges.push_back({program_.table(Table(columns.back()), "among", 0), false, {argument}});
      }
    }
    rule.body.insert(rule.body.end(), ranges.begin(), ranges.end());
    const auto [entry, is_new] = helpers_.try_emplace(rule.body, program_.size());
    call.relation = rule.head.relation = entry->second;
    if (is_new) {
      program_.add({.kind = RelationKind::step,
                    .name = "if_" + program_[read.relation].name,
                    .columns = std::move(columns),
                    .rules = {std::move(rule)},
                    .origin = part.origin});
    }
    return call;
  }

  Program& program_;
  std::map<std::vector<Literal>, RelationId> helpers_;
};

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
  return combinations > Thresholds::tested_combinations;
}

void isolate_tests(Program& program, const Thresholds&) {
  Isolator isolator(program);
  for (const RelationId id : program.in_use()) {
    for (Rule& rule : program[id].rules) {
      if (tests_too_many_values(program, rule, 1)) isolator.isolate_in(rule);
    }
  }
}

}  // namespace gdlz::encode::compact
