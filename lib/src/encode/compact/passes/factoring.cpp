#include "encode/compact/passes/factoring.hpp"

#include <algorithm>
#include <set>

namespace gdlz::encode::compact {
namespace {

std::optional<Rule> factored(Program& program, const Rule& rule, const std::vector<bool>& chosen) {
  Rule part{.names = rule.names, .origin = rule.origin};
  Rule rest = part;
  rest.head = rule.head;
  for (std::size_t i = 0; i < chosen.size(); ++i)
    (chosen[i] ? part : rest).body.push_back(rule.body[i]);
  const auto read = std::ranges::find_if(
      part.body, [&](const Literal& literal) { return program[literal.relation].dynamic; });
  if (read == part.body.end()) return std::nullopt;
  const auto domains = find_domains(program, rule, 0);
  if (!domains) return std::nullopt;

  const std::string& name = program[read->relation].name;
  Relation helper{.kind = RelationKind::step,
                  .name = "if_" + (name.empty() ? "move" : name),
                  .origin = rule.origin};
  const std::vector<std::size_t> outside = count_occurrences(rest);
  const std::optional<Domains> own = find_domains(program, part, 0);
  if (!own) return std::nullopt;
  for (const Variable variable : variables_of(part)) {
    if (outside[variable] == 0 && !rest.body.empty()) continue;
    const bool is_bound = !(*own)[variable].empty();
    part.head.args.push_back(Argument::of(variable));
    helper.columns.push_back((is_bound ? *own : *domains)[variable]);
    if (is_bound) continue;
    const RelationId range = program.table(Table(helper.columns.back()), "among", 0);
    part.body.push_back(literal_on(range, {variable}));
  }
  if (product_size(helper.columns) > Thresholds::literal_combinations) return std::nullopt;
  const RelationId id = part.head.relation = program.add(std::move(helper));
  rest.body.insert(rest.body.begin() + (std::ranges::find(chosen, true) - chosen.begin()),
                   part.head);
  put_tests_after_binders(part);
  program[id].rules.push_back(std::move(part));
  return rest;
}

}  // namespace

std::optional<Rule> factored_with(Program& program, const Rule& rule, Variable variable) {
  std::vector<bool> chosen;
  for (const Literal& literal : rule.body) chosen.push_back(has_variable(literal, variable));
  return std::ranges::count(chosen, false) > 0 ? factored(program, rule, chosen) : std::nullopt;
}

std::optional<Rule> factored_whole(Program& program, const Rule& rule) {
  if (variables_of(rule).size() == variables_of(rule.head).size()) return std::nullopt;
  return factored(program, rule, std::vector<bool>(rule.body.size(), true));
}

std::optional<Rule> factored_without(Program& program, const Rule& rule, Variable variable) {
  std::vector<bool> chosen(rule.body.size());
  std::set<Variable> bound;
  const auto is_bound = [&](Variable one) { return bound.contains(one); };
  for (std::vector<bool> before; before != chosen;) {
    before = chosen;
    for (std::size_t i = 0; i < chosen.size(); ++i) {
      const Literal& literal = rule.body[i];
      const std::vector<Variable> own = variables_of(literal);
      chosen[i] = !has_variable(literal, variable) &&
                  (is_test(literal)
                       ? std::ranges::all_of(own, is_bound)
                       : program[literal.relation].dynamic || std::ranges::any_of(own, is_bound));
      if (chosen[i]) bound.insert(own.begin(), own.end());
    }
  }
  const auto count = std::ranges::count(chosen, true);
  return count > 1 && count < std::ssize(chosen) ? factored(program, rule, chosen) : std::nullopt;
}

}  // namespace gdlz::encode::compact
