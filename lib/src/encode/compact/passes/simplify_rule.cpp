#include "encode/compact/passes/simplify_rule.hpp"

#include <algorithm>
#include <set>

namespace gdlz::encode::compact {
namespace {

std::optional<bool> known_truth(const Program& program, const Literal& literal,
                                const Domains& domains) {
  if (literal.relation == Program::distinct) {
    if (literal.args[0] == literal.args[1]) return false;
    const Values left = values_of(literal.args[0], domains);
    if (intersect(left, values_of(literal.args[1], domains)).empty()) return true;
    return std::nullopt;
  }
  if (!may_hold(program, literal, domains)) return literal.negated;
  if (program.is_table(literal) && is_ground(literal)) return !literal.negated;
  return std::nullopt;
}

class RuleSimplifier {
 public:
  RuleSimplifier(Program& program, Joiner& joiner)
      : program_(program), joiner_(joiner), max_rows_(joiner.max_rows()) {}

  bool simplify(Rule& rule) {
    // One merger can give two more literals the same keys.
    for (std::vector<Literal> before; before != rule.body;) {
      before = rule.body;
      if (!merge_same_rows(rule)) return false;
    }
    for (std::size_t i = 0; i < rule.body.size(); ++i) merge_equal_columns(rule, i);
    const auto domains = find_domains(program_, rule);
    if (!domains) return false;
    for (Variable variable = 0; variable < domains->size(); ++variable) {
      if ((*domains)[variable].size() == 1)
        replace(rule, variable, {false, (*domains)[variable][0]});
    }
    if (!drop_settled(program_, rule, *domains)) return false;
    const std::vector<std::size_t> occurrences = count_occurrences(rule);
    for (Literal& literal : rule.body) {
      if (program_.is_table(literal)) specialise(literal, *domains, occurrences);
    }
    drop_idle_reads(rule, occurrences);
    if (!drop_settled(program_, rule, *domains)) return false;
    for (std::size_t i = 0; i < rule.body.size(); ++i) drop_idle_columns(rule, i, *domains);
    drop_implied(rule);
    return true;
  }

 private:
  // Two literals with the same keys have the same row. Says whether they can.
  bool merge_same_rows(Rule& rule) const {
    std::map<Literal, std::size_t> by_keys;
    for (std::size_t index = 0; index < rule.body.size(); ++index) {
      Literal key = rule.body[index];
      const Relation& relation = program_[key.relation];
      const std::optional<std::size_t> keys = relation.one_at_most ? 0 : relation.keys;
      if (key.negated || !keys) continue;
      key.args.resize(*keys);
      const std::size_t first = by_keys.try_emplace(std::move(key), index).first->second;
      for (std::size_t i = *keys; i < rule.body[index].args.size(); ++i) {
        const auto [kept, dropped] =
            std::minmax({rule.body[first].args[i], rule.body[index].args[i]});
        if (dropped.is_variable) replace(rule, dropped.variable(), kept);
        if (!dropped.is_variable && dropped != kept) return false;
      }
    }
    return true;
  }

  void merge_equal_columns(Rule& rule, std::size_t index) const {
    const Literal& literal = rule.body[index];
    const std::optional<Table>& rows = program_[literal.relation].rows;
    if (literal.negated || !program_.is_table(literal) || !rows) return;
    if (program_[rule.head.relation].is_round) return;  // it would bind the earlier round
    for (std::size_t i = 0; i < rows->width(); ++i) {
      for (std::size_t j = 0; j < i; ++j) {
        bool same = literal.args[i].is_variable && literal.args[j].is_variable;
        for (std::size_t row = 0; same && row < rows->size(); ++row)
          same = (*rows)[row][i] == (*rows)[row][j];
        if (same) replace(rule, literal.args[i].variable(), literal.args[j]);
      }
    }
  }

  // Takes constants, repeats and variables that nothing else reads out of a table.
  void specialise(Literal& literal, const Domains& domains,
                  const std::vector<std::size_t>& occurrences) {
    std::vector<Variable> kept = variables_of(literal);
    std::erase_if(kept, [&](Variable variable) { return occurrences[variable] == 1; });
    const Relation& table = program_[literal.relation];
    if (kept.size() == literal.args.size() || !table.rows || table.rows->size() > 10 * max_rows_)
      return;
    Table rows = project(select(literal, *table.rows, domains), kept).rows;
    const std::size_t places = std::ranges::count(literal.args, true, &Argument::is_variable);
    if (rows.size() > Thresholds::copied_rows && places == variables_of(literal).size()) return;
    literal = literal_on(program_.table(std::move(rows), table.name, table.origin), kept,
                         literal.negated);
  }

  // Reading a variable only to see that it has a value says no more than that its keys are in
  // range.
  void drop_idle_reads(Rule& rule, const std::vector<std::size_t>& occurrences) {
    std::vector<Literal> ranges;
    std::erase_if(rule.body, [&](const Literal& literal) {
      const Relation& read = program_[literal.relation];
      if (literal.negated || read.kind != RelationKind::fluent || !read.total ||
          read.keys != literal.args.size() - 1 || !literal.args.back().is_variable ||
          occurrences[literal.args.back().variable()] > 1 ||
          std::ranges::count(literal.args, literal.args.back()) > 1)
        return false;
      for (std::size_t i = 0; i + 1 < literal.args.size(); ++i)
        ranges.push_back(
            {program_.table(Table(read.columns[i]), "among", 0), false, {literal.args[i]}});
      return true;
    });
    rule.body.insert(rule.body.end(), ranges.begin(), ranges.end());
  }

  // A column in which every value goes with every row says nothing of a variable that the state or
  // the move binds.
  void drop_idle_columns(Rule& rule, std::size_t index, const Domains& domains) {
    const Literal literal = rule.body[index];
    const Relation& table = program_[literal.relation];
    if (table.kind != RelationKind::table || !table.rows || literal.args.size() < 3 ||
        table.rows->size() > 2 * max_rows_)
      return;
    for (const Variable variable : variables_of(literal)) {
      const Values& values = domains[variable];
      const auto binds = [&](const Literal& other) {
        return !other.negated && program_[other.relation].dynamic && has_variable(other, variable);
      };
      if (values.size() > Thresholds::idle_values || std::ranges::none_of(rule.body, binds))
        continue;
      const Bindings all = select(literal, *table.rows, domains);
      std::vector<Variable> kept = all.variables;
      std::erase(kept, variable);
      Table rest = project(all, kept).rows;
      if (kept.empty() || rest.size() * values.size() != all.rows.size()) continue;
      rule.body[index] = literal_on(program_.table(std::move(rest), table.name, table.origin), kept,
                                    literal.negated);
      if (!literal.negated)
        rule.body.push_back(literal_on(program_.table(Table(values), "among", 0), {variable}));
      return drop_idle_columns(rule, index, domains);
    }
  }

  void drop_implied(Rule& rule) {
    if (rule.body.size() > Thresholds::huge_body) return;
    std::vector<Literal> tables = rule.body;
    std::erase_if(tables, [&](const Literal& literal) { return !program_.is_table(literal); });
    std::ranges::stable_sort(tables, std::greater{}, [&](const Literal& literal) {
      const auto& rows = program_[literal.relation].rows;
      return std::pair(literal.args.size(), rows ? rows->size() : 0);
    });
    for (const Literal& table : tables) {
      Rule rest = rule;
      std::erase(rest.body, table);
      const auto tests = as_distinct(rest, table);
      if (!tests) continue;
      rule = std::move(rest);
      rule.body.insert(rule.body.end(), tests->begin(), tests->end());
    }
  }

  static bool binds_all(const Rule& rule, const std::vector<Variable>& variables) {
    std::vector<bool> bound(rule.names.size());
    for (const Literal& literal : rule.body) {
      if (is_test(literal)) continue;
      for (const Variable variable : variables_of(literal)) bound[variable] = true;
    }
    return std::ranges::all_of(variables, [&](Variable variable) { return bound[variable]; });
  }

  // How many of the variables stand beside another in a literal that rules out some combinations.
  std::size_t count_tied(const Rule& rule, const std::vector<Variable>& variables) const {
    return std::ranges::count_if(variables, [&](Variable variable) {
      return std::ranges::any_of(rule.body, [&](const Literal& literal) {
        const Relation& relation = program_[literal.relation];
        const bool has_gaps =
            relation.rows && relation.rows->size() < product_size(relation.columns);
        return literal.args.size() > 1 && has_variable(literal, variable) &&
               (has_gaps || program_.is_listed(literal));
      });
    });
  }

  // The few `distinct`, or none at all, that rule out what the table would add to the rule.
  std::optional<std::vector<Literal>> as_distinct(const Rule& rule, const Literal& table) {
    const std::vector<Variable> variables = variables_of(table);
    const auto& rows = program_[table.relation].rows;
    const auto domains = binds_all(rule, variables) ? find_domains(program_, rule) : std::nullopt;
    if (!domains || !rows || (rows->size() > max_rows_ && variables.size() > 1))
      return std::nullopt;
    double product = 1;
    for (const Variable variable : variables) product *= (*domains)[variable].size();
    const Table listed = select(table, *rows, *domains).rows;
    std::vector<Literal> tests;
    if (listed.size() == (table.negated ? 0 : product)) return tests;
    // Unless another literal ties its variables together, they meet all its gaps.
    const double gaps = table.negated ? listed.size() : product - listed.size();
    const bool may_be_diagonal = variables.size() == 2 && gaps <= (*domains)[variables[0]].size();
    if (variables.size() > 1 && !may_be_diagonal && count_tied(rule, variables) < 2)
      return std::nullopt;

    const auto met = joiner_.solve(variables.size() > 1 ? rule.body : tests, *domains, variables);
    if (!met) return std::nullopt;
    bool is_diagonal = variables.size() == 2;
    std::vector<Row> excluded;
    for (const Row row : met->rows) {
      const bool fails = listed.contains(row) == table.negated;
      if (fails) excluded.push_back(row);
      is_diagonal = is_diagonal && fails == (row[0] == row[1]);
    }
    if (excluded.empty()) return tests;
    const Argument first = Argument::of(variables[0]);
    if (is_diagonal)
      return std::vector{Literal{Program::distinct, false, {first, Argument::of(variables[1])}}};
    if (variables.size() > 1 || excluded.size() > Thresholds::distinct_tests) return std::nullopt;
    for (const Row row : excluded)
      tests.push_back({Program::distinct, false, {first, {false, row[0]}}});
    return tests;
  }

  Program& program_;
  Joiner& joiner_;
  std::size_t max_rows_;
};

}  // namespace

bool drop_settled(const Program& program, Rule& rule, const Domains& domains) {
  bool possible = may_give(program, rule.head, domains);
  std::set<Literal> seen;
  std::erase_if(rule.body, [&](const Literal& literal) {
    const std::optional<bool> settled = known_truth(program, literal, domains);
    possible &= settled != false;
    possible &= !seen.contains({literal.relation, !literal.negated, literal.args});
    return settled.has_value() || !seen.insert(literal).second;
  });
  return possible;
}

bool simplify_rule(Program& program, Joiner& joiner, Rule& rule) {
  return RuleSimplifier(program, joiner).simplify(rule);
}

}  // namespace gdlz::encode::compact
