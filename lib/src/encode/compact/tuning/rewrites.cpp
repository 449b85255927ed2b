#include "encode/compact/tuning/rewrites.hpp"

#include <algorithm>
#include <set>

#include "encode/compact/passes/factoring.hpp"
#include "encode/compact/passes/rule_table.hpp"
#include "encode/compact/passes/simplify_rule.hpp"

namespace gdlz::encode::compact {
namespace {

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
    const auto bindings =
        datalog::solve(program, way->body, *domains, own, 4 * Thresholds::ground_rules);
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

}  // namespace

Rule with_literal_moved(Rule rule, std::size_t from, std::size_t to) {
  Literal literal = std::move(rule.body[from]);
  rule.body.erase(rule.body.begin() + from);
  rule.body.insert(rule.body.begin() + to, std::move(literal));
  put_tests_after_binders(rule);
  return rule;
}

std::optional<Rule> merged(Program& program, const Rule& first, const Rule& second) {
  if (variables_of(first).empty() || !read_alike(program, first, second)) return std::nullopt;
  auto left = as_table(program, first, Thresholds::tabulated_rows);
  const auto right = left ? as_table(program, second, Thresholds::tabulated_rows) : std::nullopt;
  if (!left || !right) return std::nullopt;
  Rows rows{left->rows.width()};
  for (const Row row : left->rows) rows.add(row);
  for (const Row row : right->rows) rows.add(row);
  Rule rule{first.head, std::move(left->reads), {}, std::max(first.origin, second.origin)};
  Literal cases{program.table(Table(std::move(rows)), "test", rule.origin)};
  const auto open_up = [&](Literal& literal) {
    for (Argument& argument : literal.args) {
      argument = new_variable(rule, argument.is_variable ? first.names[argument.variable()] : "x");
      cases.args.push_back(argument);
    }
  };
  std::ranges::for_each(rule.body, open_up);
  open_up(rule.head);
  rule.body.push_back(std::move(cases));
  Joiner joiner(program, 2 * Thresholds::tabulated_rows);
  const auto is_long = [&](const Literal& literal) {
    const std::optional<Table>& table = program[literal.relation].rows;
    return program.is_table(literal) && table && table->size() > Thresholds::merged_rows;
  };
  if (!simplify_rule(program, joiner, rule) || repeats_a_variable(rule) ||
      std::ranges::any_of(rule.body, is_long))
    return std::nullopt;
  // A move has few answers, and tells what to look for in the state.
  std::stable_partition(rule.body.begin(), rule.body.end(), [&](const Literal& literal) {
    return program[literal.relation].kind == RelationKind::does;
  });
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
            : datalog::solve(program, rule.body, *domains, variables, 4 * Thresholds::ground_rules);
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
    if (!call.negated || !callee.dynamic || !is_derived(callee.kind) || callee.rules.size() != 1)
      continue;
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

std::vector<Rules> tabulations(Program& program, const Rule& rule) {
  std::vector<Rules> found;
  std::set<std::vector<Literal>> tried;
  for (const Variable variable : variables_of(rule)) {
    const auto is_part = [&](const Literal& literal) {
      return program.is_listed(literal) && has_variable(literal, variable);
    };
    Rule part{.names = rule.names};
    std::ranges::copy_if(rule.body, std::back_inserter(part.body), is_part);
    if (has_variable(rule.head, variable) || std::ranges::none_of(part.body, is_test) ||
        !tried.insert(part.body).second)
      continue;
    Rule rest = rule;
    std::erase_if(rest.body, is_part);
    const std::vector<std::size_t> outside = count_occurrences(rest);
    std::vector<Variable> kept = variables_of(part);
    std::erase_if(kept, [&](Variable one) { return outside[one] == 0; });
    const auto domains = find_domains(program, rule);
    auto rows = domains
                    ? datalog::solve(program, part.body, *domains, kept, Thresholds::tabulated_rows)
                    : std::nullopt;
    if (!rows || kept.size() < 2) continue;
    const auto last = std::find_if(rule.body.rbegin(), rule.body.rend(), is_part);
    rest.body.insert(rest.body.end() - (last - rule.body.rbegin()),
                     literal_on(program.table(std::move(rows->rows), "test", rule.origin), kept));
    put_tests_after_binders(rest);
    found.push_back({std::move(rest)});
  }
  return found;
}

std::vector<Rules> factorings(Program& program, const Rule& rule) {
  std::vector<Rules> found;
  const auto is_read = [&](const Literal& literal) {
    return !literal.negated && program[literal.relation].dynamic;
  };
  if (std::ranges::count_if(rule.body, is_read) < 2) return found;
  // The helper may give its arguments to the rest of the rule, or take them from it.
  const auto add = [&](std::optional<Rule> factored) {
    if (!factored) return;
    const auto call = std::ranges::max_element(
        factored->body, {}, [&](const Literal& literal) { return literal.relation; });
    const Rule late =
        with_literal_moved(*factored, call - factored->body.begin(), factored->body.size() - 1);
    if (late.body != factored->body) found.push_back({late});
    found.push_back({std::move(*factored)});
  };
  add(factored_whole(program, rule));
  for (const Variable variable : variables_of(rule)) {
    if (!has_variable(rule.head, variable)) add(factored_with(program, rule, variable));
  }
  for (const Literal& read : rule.body) {
    if (is_read(read) && !read.args.empty() && read.args.back().is_variable)
      add(factored_without(program, rule, read.args.back().variable()));
  }
  return found;
}

}  // namespace gdlz::encode::compact
