#include "encode/compact/tuning/rewrites.hpp"

#include <algorithm>
#include <set>

#include "encode/compact/passes/simplify_rule.hpp"

namespace gdlz::encode::compact {
namespace {

void put_tests_after_binders(Rule& rule) {
  std::vector<Literal> waiting;
  std::vector<bool> bound(rule.names.size());
  const auto is_bound = [&](Argument arg) { return !arg.is_variable || bound[arg.variable()]; };
  for (Literal& literal : std::exchange(rule.body, {})) {
    if (is_test(literal)) {
      waiting.push_back(std::move(literal));
    } else {
      for (const Variable variable : variables_of(literal)) bound[variable] = true;
      rule.body.push_back(std::move(literal));
    }
    std::erase_if(waiting, [&](const Literal& test) {
      if (!std::ranges::all_of(test.args, is_bound)) return false;
      rule.body.push_back(test);
      return true;
    });
  }
}

bool repeats_a_variable(const Rule& rule) {
  const auto repeats = [](const Literal& literal) {
    return std::cmp_less(variables_of(literal).size(),
                         std::ranges::count(literal.args, true, &Argument::is_variable));
  };
  return repeats(rule.head) || std::ranges::any_of(rule.body, repeats);
}

// All variables at once, those of each table, and each that has few values.
std::set<std::vector<Variable>> variables_to_ground(const Program& program, const Rule& rule,
                                                    const Domains& domains) {
  std::set<std::vector<Variable>> choices = {variables_of(rule)};
  for (const Literal& literal : rule.body) {
    if (!program.is_table(literal)) continue;
    std::vector<Variable> variables = variables_of(literal);
    std::ranges::sort(variables);
    choices.insert(variables);
  }
  for (const Variable variable : variables_of(rule)) {
    if (domains[variable].size() <= Thresholds::few_values) choices.insert({variable});
  }
  std::erase_if(choices, [&](const std::vector<Variable>& variables) {
    return variables.empty() || std::ranges::any_of(variables, [&](Variable variable) {
             return domains[variable].size() > Thresholds::ground_rules;
           });
  });
  return choices;
}

// The ways in which `call` can hold, with a value for each variable of their own. None unless
// they are few, and bind none of the caller's.
std::optional<Rules> ways_to_hold(const Program& program, const Rule& call) {
  Rules ways;
  for (const Rule& callee : program[call.head.relation].rules) {
    const std::optional<Rule> way = unfolded(call, 0, callee);
    const auto domains = way ? find_domains(program, *way) : std::nullopt;
    if (!domains) continue;
    std::vector<Variable> own = variables_of(*way);
    std::erase_if(own, [&](Variable variable) { return has_variable(call.head, variable); });
    const auto bindings = solve(program, way->body, *domains, own, 4 * Thresholds::ground_rules);
    if (way->head != call.head || !bindings ||
        ways.size() + bindings->rows.size() > Thresholds::ground_rules)
      return std::nullopt;
    for (Rule& instance : instances_of(*way, *bindings)) {
      if (drop_settled(program, instance, *domains)) ways.push_back(std::move(instance));
    }
  }
  return ways;
}

// `not helper` as the opposite of each way for it to hold, if those are single literals.
std::optional<Rule> with_negation_unfolded(const Program& program, const Rule& rule,
                                           std::size_t index) {
  if (program[rule.body[index].relation].hides_proofs) return std::nullopt;
  const auto ways = ways_to_hold(program, {rule.body[index], {rule.body[index]}, rule.names});
  if (!ways) return std::nullopt;
  std::vector<Literal> opposites;
  for (const Rule& way : *ways) {
    if (way.body.size() != 1 || way.body[0].relation == Program::distinct) return std::nullopt;
    opposites.push_back({way.body[0].relation, !way.body[0].negated, way.body[0].args});
  }
  Rule result = rule;
  result.body.insert(result.body.erase(result.body.begin() + index), opposites.begin(),
                     opposites.end());
  return result;
}

bool negates_dynamic_helper(const Program& program, const Literal& literal) {
  const Relation& callee = program[literal.relation];
  return literal.negated && is_derived(callee.kind) && callee.dynamic;
}

RelationId add_projection(Program& program, const Relation& whole, std::size_t column) {
  Relation part{.name = whole.name + "_in",
                .columns = {whole.columns[column]},
                .rules = whole.rules,
                .origin = whole.origin};
  for (Rule& rule : part.rules) rule.head = {program.size(), false, {rule.head.args[column]}};
  return program.add(std::move(part));
}

}  // namespace

Rule with_literal_moved(Rule rule, std::size_t from, std::size_t to) {
  Literal literal = std::move(rule.body[from]);
  rule.body.erase(rule.body.begin() + from);
  rule.body.insert(rule.body.begin() + to, std::move(literal));
  put_tests_after_binders(rule);
  return rule;
}

std::vector<Rules> groundings(const Program& program, const Rule& rule) {
  std::vector<Rules> found;
  const auto domains = find_domains(program, rule);
  if (!domains) return found;
  for (const std::vector<Variable>& variables : variables_to_ground(program, rule, *domains)) {
    // One variable's values are known without a join.
    const auto bindings =
        variables.size() == 1
            ? Bindings{variables, Table((*domains)[variables[0]])}
            : solve(program, rule.body, *domains, variables, 4 * Thresholds::ground_rules);
    if (!bindings || bindings->rows.size() > Thresholds::ground_rules) continue;
    Rules instances;
    for (Rule& instance : instances_of(rule, *bindings)) {
      if (drop_settled(program, instance, *domains)) instances.push_back(std::move(instance));
    }
    found.push_back(instances);
    bool differs = false;
    for (Rule& instance : instances) {
      differs |= !std::ranges::is_partitioned(instance.body, is_ground);
      std::stable_partition(instance.body.begin(), instance.body.end(), is_ground);
    }
    if (differs) found.push_back(std::move(instances));
  }
  return found;
}

std::vector<Rules> unfoldings(const Program& program, const Rule& rule) {
  std::vector<Rules> found;
  for (std::size_t index = 0; index < rule.body.size(); ++index) {
    const Relation& callee = program[rule.body[index].relation];
    const bool is_ours = callee.kind == RelationKind::helper || callee.kind == RelationKind::step;
    if (!is_ours || !callee.dynamic || callee.rules.size() > Thresholds::unfolded_rules) continue;
    Rules cases;
    if (!rule.body[index].negated) {
      for (const Rule& way : callee.rules) {
        if (auto result = unfolded(rule, index, way)) cases.push_back(std::move(*result));
      }
    } else if (auto result = with_negation_unfolded(program, rule, index)) {
      cases.push_back(std::move(*result));
    } else {
      continue;
    }
    if (std::ranges::any_of(cases, repeats_a_variable)) continue;
    Rules& kept = found.emplace_back();
    for (Rule& one : cases) {
      const auto domains = find_domains(program, one);
      if (domains && drop_settled(program, one, *domains)) kept.push_back(std::move(one));
    }
  }
  return found;
}

std::vector<Rules> searches_in_parts(Program& program, const Rule& rule) {
  std::vector<Rules> found;
  for (std::size_t index = 0; index < rule.body.size(); ++index) {
    const Literal& call = rule.body[index];
    const Relation& callee = program[call.relation];
    if (!negates_dynamic_helper(program, call) || callee.rules.size() != 1) continue;
    const Rule& search = callee.rules[0];
    const auto domains = find_domains(program, search);
    if (!domains) continue;
    for (const Variable variable : variables_of(search)) {
      const Values& values = (*domains)[variable];
      if (has_variable(search.head, variable) || values.size() < 3 ||
          values.size() > Thresholds::search_parts)
        continue;
      Relation part{.name = callee.name + "_at",
                    .columns = callee.columns,
                    .rules = {search},
                    .origin = callee.origin};
      part.columns.push_back(values);
      part.rules[0].head.relation = program.size();
      part.rules[0].head.args.push_back(Argument::of(variable));
      Literal test{program.add(std::move(part)), true, call.args};
      test.args.emplace_back();
      std::vector<Literal>& body = found.emplace_back(1, rule)[0].body;
      body.erase(body.begin() + index);
      for (std::size_t i = 0; i < values.size(); ++i) {
        test.args.back().value = values[i];
        body.insert(body.begin() + index + i, test);
      }
    }
  }
  return found;
}

std::vector<Rules> screenings(Program& program, const Rule& rule) {
  std::vector<Rules> found;
  for (std::size_t index = 0; index < rule.body.size(); ++index) {
    const Literal& call = rule.body[index];
    const Relation& callee = program[call.relation];
    if (!negates_dynamic_helper(program, call) || variables_of(call).size() < 2 ||
        callee.rules.size() > Thresholds::unfolded_rules)
      continue;
    for (std::size_t i = 0; i < call.args.size(); ++i) {
      const std::uint64_t values = callee.columns[i].size();
      if (!call.args[i].is_variable || values < 3 || values > Thresholds::search_parts) continue;
      const RelationId screen = add_projection(program, callee, i);
      Rules& both = found.emplace_back(2, rule);
      both[0].body[index] = {screen, true, {call.args[i]}};
      both[1].body.insert(both[1].body.begin(), {screen, false, {call.args[i]}});
    }
  }
  return found;
}

std::vector<Rules> inversions(const Program& program, const Rule& rule) {
  std::vector<Rules> found;
  // A network starts with whatever `next` derives from the empty state.
  if (program[rule.head.relation].kind == RelationKind::next) return found;
  for (std::size_t index = 0; index < rule.body.size(); ++index) {
    const Relation& fluent = program[rule.body[index].relation];
    if (fluent.kind != RelationKind::fluent || !fluent.total || fluent.columns.size() != 1 ||
        fluent.columns[0].size() != 2 || !is_ground(rule.body[index]))
      continue;
    Literal& literal = found.emplace_back(1, rule)[0].body[index];
    const Values& both = fluent.columns[0];
    literal.args[0].value = both[literal.args[0].value == both[0] ? 1 : 0];
    literal.negated = !literal.negated;
  }
  return found;
}

std::optional<std::size_t> count_gates(const Program& program, std::span<const Rule> rules,
                                       std::size_t limit) {
  std::size_t gates = 0;
  for (const Rule& rule : rules) {
    const auto domains = find_domains(program, rule);
    if (!domains) continue;
    Rule wired = rule;
    std::erase_if(wired.body, [&](const Literal& part) { return !program[part.relation].dynamic; });
    const auto instances = solve(program, rule.body, *domains, variables_of(wired), limit);
    if (!instances) return std::nullopt;
    gates += instances->rows.size();
  }
  return gates <= limit ? std::optional(gates) : std::nullopt;
}

}  // namespace gdlz::encode::compact
