#include <algorithm>

#include "encode/compact/datalog/join.hpp"
#include "encode/compact/datalog/passes.hpp"

namespace gdlz::encode::compact {
namespace {

// A prover copies a rule with variables each time that it tries it, and a ground rule never.
constexpr std::size_t max_instances = 9;
constexpr std::size_t max_instances_without_table = 2;
// Where the state would not narrow the instances down, or the caller picks among them.
constexpr std::size_t max_instances_of_a_test = 36;
constexpr std::size_t max_search_rows = 200;

class Grounder {
 public:
  explicit Grounder(Program& program)
      : program_(program), uses_(program.count_uses()), listed_(program.size()) {
    for (const RelationId id : program.in_use()) {
      for (const Rule& rule : program[id].rules) {
        for (const Literal& literal : rule.body) {
          if (!literal.negated && !variables_of(literal).empty()) listed_[literal.relation] = true;
        }
      }
    }
  }

  void run() {
    for (const RelationId id : program_.in_use()) {
      std::vector<Rule> done;
      for (const Rule& rule : program_[id].rules) {
        const auto domains = find_domains(program_, rule);
        if (!domains) continue;
        if (const auto bindings = choose_bindings(rule, *domains)) {
          add_instances(rule, *bindings, done);
        } else {
          done.push_back(rule);
        }
      }
      program_[id].rules = std::move(done);
    }
  }

 private:
  std::optional<Bindings> choose_bindings(const Rule& rule, const Domains& domains) const {
    const Role role = program_[rule.head.relation].role;
    const bool is_list = role == Role::base || role == Role::input;
    const std::vector<std::size_t> occurrences = count_occurrences(rule);
    std::vector<Variable> variables;
    for (Variable variable = 0; variable < occurrences.size(); ++variable) {
      if (occurrences[variable] > 0) variables.push_back(variable);
    }
    const auto is_static = [&](const Literal& literal) {
      return program_.is_table(literal) || literal.relation == Program::distinct;
    };
    if (variables.empty()) return std::nullopt;
    // With no table to lose, more instances would only make more look-ups.
    const bool has_table = std::ranges::any_of(rule.body, is_static);
    std::size_t most = has_table ? max_instances : max_instances_without_table;
    const auto lists_values = [&](const Literal& literal) {
      return !literal.negated && program_[literal.relation].dynamic &&
             !variables_of(literal).empty();
    };
    const bool is_only_tested = is_derived(role) && !listed_[rule.head.relation];
    if (has_table &&
        std::ranges::any_of(
            rule.body,
            [&](const Literal& literal) { return program_[literal.relation].dynamic; }) &&
        (is_only_tested || std::ranges::none_of(rule.body, lists_values))) {
      most = max_instances_of_a_test;
    }

    const Literal& first = rule.body[0];
    const auto& rows = program_[first.relation].rows;
    if (is_list && rule.body.size() == 1 && rows && uses_[first.relation] == 1) {
      return select(first, *rows, domains);
    }
    auto all = solve(program_, rule.body, domains, variables, max_search_rows);
    const bool repeats_work = std::ranges::any_of(rule.body, [&](const Literal& literal) {
      return !literal.negated && program_[literal.relation].role == Role::step;
    });
    if (repeats_work) return std::nullopt;
    if (all && all->rows.size() <= most) return all;
    return std::nullopt;
  }

  static void add_instances(const Rule& rule, const Bindings& bindings, std::vector<Rule>& rules) {
    for (std::size_t row = 0; row < bindings.rows.size(); ++row) {
      Rule& instance = rules.emplace_back(rule);
      for (std::size_t i = 0; i < bindings.variables.size(); ++i) {
        replace(instance, bindings.variables[i], {false, bindings.rows[row][i]});
      }
    }
  }

  Program& program_;
  std::vector<std::size_t> uses_;
  std::vector<bool> listed_;  // some rule may ask the relation for values
};

}  // namespace

void ground_small_rules(Program& program) { Grounder(program).run(); }

}  // namespace gdlz::encode::compact
