#include "gdl/evaluate/prepare.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <utility>

#include "gdl/dependencies.hpp"
#include "gdl/safety.hpp"
#include "source/diagnostic.hpp"

namespace gdlz::gdl {
namespace {

// Fewer ground rules of one shape are quicker as they are.
constexpr std::size_t min_rules_to_tabulate = 8;

// `(name ?0 ?1 ...)`, with variables numbered from `first`.
TermId general_sentence(Terms& terms, TermId name, std::size_t arity, std::size_t first = 0) {
  std::vector<TermId> variables;
  for (std::size_t i = 0; i < arity; ++i) {
    variables.push_back(terms.variable(std::to_string(first + i)));
  }
  return terms.compound(name, variables);
}

TermId renamed(Terms& terms, TermId sentence, TermId name) {
  return terms.compound(name, terms.arguments(sentence));
}

// Each rule gets a relation of its own, and so does each literal that reads the component: the
// union of the rules that it may match.
void tell_apart(Program& program, const std::vector<std::uint32_t>& rules) {
  Terms& terms = program.terms;
  std::vector<std::pair<TermId, TermId>> heads;  // as written, and the new name
  for (const std::uint32_t index : rules) {
    const TermId head = program.rules[index].head;
    heads.emplace_back(head, terms.fresh_constant(fmt::format("{};", terms.name(head))));
  }
  std::vector<Rule> unions;
  const auto include = [&](TermId whole, TermId part, std::size_t arity, std::uint32_t origin) {
    unions.push_back(
        {general_sentence(terms, whole, arity), origin, {{general_sentence(terms, part, arity)}}});
  };
  for (std::size_t i = 0; i < rules.size(); ++i) {
    Rule& rule = program.rules[rules[i]];
    include(terms.functor(rule.head), heads[i].second, terms.arity(rule.head), rule.origin);
    rule.head = renamed(terms, rule.head, heads[i].second);
    for (Literal& literal : rule.body) {
      const auto same_name = [&](const auto& head) {
        return terms.functor(head.first) == terms.functor(literal.atom);
      };
      if (std::ranges::none_of(heads, same_name)) continue;
      const TermId whole = terms.fresh_constant(fmt::format("{};", terms.name(literal.atom)));
      for (const auto& [head, part] : heads) {
        if (terms.may_unify(head, literal.atom)) {
          include(whole, part, terms.arity(head), rule.origin);
        }
      }
      literal.atom = renamed(terms, literal.atom, whole);
    }
  }
  program.rules.insert(program.rules.end(), unions.begin(), unions.end());
}

void require_stratified(const Program& program) {
  const Dependencies dependencies(program);
  for (const Rule& rule : program.rules) {
    const Relation& head = dependencies[dependencies.of(program.terms, rule.head)];
    if (head.stratified) continue;
    for (const Literal& literal : rule.body) {
      if (!literal.negated || !dependencies.is_recursive_call(program.terms, rule.head, literal))
        continue;
      const std::string_view name = program.terms.name(head.name);
      throw Error(
          Error::Kind::input, program.source, program.origins[rule.origin].span,
          fmt::format("`{}` depends on itself through `not`", name.substr(0, name.find(';'))),
          "GDL gives such rules no meaning: negation must be stratified");
    }
  }
}

// The relations and signs of a ground rule; nothing for a rule with a variable.
void find_shape(const Terms& terms, const Rule& rule, std::vector<TermId>& shape) {
  shape = {terms.functor(rule.head), static_cast<TermId>(terms.arity(rule.head))};
  bool ground = terms.is_ground(rule.head);
  for (const Literal& literal : rule.body) {
    ground &= terms.is_ground(literal.atom);
    shape.push_back(terms.functor(literal.atom));
    shape.push_back(2 * terms.arity(literal.atom) + literal.negated);
  }
  if (!ground) shape.clear();
}

Rule rule_over_table(Terms& terms, Rule rule, TermId table) {
  std::size_t width = 0;
  const auto generalize = [&](TermId& sentence) {
    sentence = general_sentence(terms, terms.functor(sentence), terms.arity(sentence), width);
    width += terms.arity(sentence);
  };
  generalize(rule.head);
  for (Literal& literal : rule.body) generalize(literal.atom);
  rule.body.insert(rule.body.begin(), {general_sentence(terms, table, width)});
  return rule;
}

void tabulate(Program& program, const std::vector<std::uint32_t>& rules) {
  Terms& terms = program.terms;
  const TermId table = terms.fresh_constant("rules;");
  program.rules.push_back(rule_over_table(terms, program.rules[rules.front()], table));
  std::vector<TermId> cells;
  for (const std::uint32_t index : rules) {
    Rule& rule = program.rules[index];
    cells.assign(terms.arguments(rule.head).begin(), terms.arguments(rule.head).end());
    for (const Literal& literal : rule.body) {
      std::ranges::copy(terms.arguments(literal.atom), std::back_inserter(cells));
    }
    rule = {terms.compound(table, cells), rule.origin};
  }
}

}  // namespace

void require_safety(Program& program) {
  for (const UnsafeRule& rule : remove_unsafe_rules(program)) {
    if (rule.diagnostic.severity == Severity::error)
      throw Error(Error::Kind::input, {rule.diagnostic});
  }
}

void stratify(Program& program, const Limits& limits) {
  const Dependencies dependencies(program);
  bool stratified = true;
  for (const auto& component : dependencies.components()) {
    if (dependencies[component.front()].stratified) continue;
    stratified = false;
    std::vector<std::uint32_t> rules;
    for (const RelationId id : component) {
      std::ranges::copy(dependencies[id].rules, std::back_inserter(rules));
    }
    if (rules.size() * rules.size() > limits.max_instances) {
      throw limit_error(program.source, program.origins[program.rules[rules.front()].origin].span,
                        "the number of pairs of rules in this cycle through `not`",
                        limits.max_instances, "--max-instances");
    }
    tell_apart(program, rules);
  }
  if (!stratified) require_stratified(program);
}

void tabulate_ground_rules(Program& program) {
  const Dependencies dependencies(program);
  std::vector<TermId> shape;
  for (const Relation& relation : dependencies.relations()) {
    if (relation.uses.empty() || relation.rules.size() < min_rules_to_tabulate) continue;
    std::map<std::vector<TermId>, std::vector<std::uint32_t>> by_shape;
    for (const std::uint32_t index : relation.rules) {
      find_shape(program.terms, program.rules[index], shape);
      if (!shape.empty()) by_shape[shape].push_back(index);
    }
    for (const auto& entry : by_shape) {
      if (entry.second.size() >= min_rules_to_tabulate) tabulate(program, entry.second);
    }
  }
}

}  // namespace gdlz::gdl
