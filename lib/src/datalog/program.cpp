#include "datalog/program.hpp"

#include <algorithm>
#include <utility>

#include "gdl/graph.hpp"

namespace gdlz::datalog {
namespace {

class UseOrder {
 public:
  explicit UseOrder(const Program& program) : program_(program), seen_(program.size()) {}

  std::vector<RelationId> run() && {
    std::multimap<RelationId, RelationId> about;
    for (RelationId id = 0; id < program_.size(); ++id) {
      const Relation& relation = program_[id];
      if (relation.kind == RelationKind::next || relation.kind == RelationKind::base) {
        about.emplace(relation.subject, id);
      } else if (is_asked(relation.kind)) {
        visit(id);
        if (relation.kind == RelationKind::legal) visit(relation.subject);
      }
    }
    // The order grows meanwhile, as one fluent's update reads another.
    for (std::size_t done = 0; done < order_.size();) {
      const auto [first, last] = about.equal_range(order_[done++]);
      for (auto entry = first; entry != last; ++entry) visit(entry->second);
    }
    return std::move(order_);
  }

 private:
  void visit(RelationId id) {
    if (seen_[id]) return;
    seen_[id] = true;
    for (const Rule& rule : program_[id].rules) {
      for (const Literal& literal : rule.body) visit(literal.relation);
    }
    order_.push_back(id);
  }

  const Program& program_;
  std::vector<bool> seen_;
  std::vector<RelationId> order_;
};

}  // namespace

Program::Program() { add({.kind = RelationKind::distinct, .dynamic = false}); }

RelationId Program::add(Relation relation) {
  relations_.push_back(std::move(relation));
  return size() - 1;
}

FluentIds Program::add_fluent(std::string name, const std::vector<Values>& columns) {
  const RelationId fluent =
      add({.kind = RelationKind::fluent, .name = std::move(name), .columns = columns});
  return {fluent, add({.kind = RelationKind::next, .columns = columns, .subject = fluent}),
          add({.kind = RelationKind::base, .columns = columns, .subject = fluent})};
}

RelationId Program::table(Table rows, std::string name, std::uint32_t origin) {
  const auto [entry, is_new] = tables_.try_emplace(rows, size());
  if (is_new) set_rows(add({.name = std::move(name), .origin = origin}), std::move(rows));
  return entry->second;
}

void Program::set_rows(RelationId id, Table rows) {
  Relation& relation = relations_[id];
  relation.kind = RelationKind::table;
  relation.dynamic = false;
  relation.possible = !rows.empty();
  relation.rules.clear();
  relation.columns = rows.columns();
  relation.rows = std::move(rows);
}

std::vector<RelationId> Program::in_use() const { return UseOrder(*this).run(); }

std::vector<RelationId> Program::in_use(RelationKind kind) const {
  std::vector<RelationId> ids = in_use();
  std::erase_if(ids, [&](RelationId id) { return relations_[id].kind != kind; });
  return ids;
}

std::vector<std::size_t> Program::count_uses() const {
  std::vector<std::size_t> uses(size());
  for (const RelationId id : in_use()) {
    for (const Rule& rule : relations_[id].rules) {
      for (const Literal& literal : rule.body) ++uses[literal.relation];
    }
  }
  return uses;
}

std::vector<std::vector<RelationId>> Program::components() const {
  std::vector<gdl::Edge> calls;
  for (RelationId id = 0; id < size(); ++id) {
    for (const Rule& rule : relations_[id].rules) {
      for (const Literal& literal : rule.body) calls.emplace_back(id, literal.relation);
    }
  }
  return gdl::strong_components(size(), calls);
}

bool Program::is_recursive(const std::vector<RelationId>& component) const {
  const auto calls_itself = [&](const Rule& rule) {
    return std::ranges::count(rule.body, component[0], &Literal::relation) > 0;
  };
  return component.size() > 1 || std::ranges::any_of(relations_[component[0]].rules, calls_itself);
}

Literal literal_on(RelationId relation, const std::vector<Variable>& variables, bool negated) {
  Literal literal{relation, negated, std::vector<Argument>(variables.size())};
  std::ranges::transform(variables, literal.args.begin(), Argument::of);
  return literal;
}

std::vector<Variable> variables_of(const Literal& literal) {
  std::vector<Variable> variables;
  for (const Argument argument : literal.args) {
    if (argument.is_variable && std::ranges::count(variables, argument.variable()) == 0) {
      variables.push_back(argument.variable());
    }
  }
  return variables;
}

std::vector<std::size_t> count_occurrences(const Rule& rule) {
  std::vector<std::size_t> counts(rule.names.size());
  for (const Variable variable : variables_of(rule.head)) ++counts[variable];
  for (const Literal& literal : rule.body) {
    for (const Variable variable : variables_of(literal)) ++counts[variable];
  }
  return counts;
}

void replace(Rule& rule, Variable variable, Argument argument) {
  std::ranges::replace(rule.head.args, Argument::of(variable), argument);
  for (Literal& literal : rule.body) {
    std::ranges::replace(literal.args, Argument::of(variable), argument);
  }
}

std::optional<Rule> unfolded(Rule caller, std::size_t index, Rule callee) {
  const Variable offset = caller.names.size();
  const auto shift = [&](Literal& literal) {
    for (Argument& argument : literal.args) argument.value += argument.is_variable ? offset : 0;
  };
  shift(callee.head);
  std::ranges::for_each(callee.body, shift);
  caller.names.insert(caller.names.end(), callee.names.begin(), callee.names.end());
  caller.body.insert(caller.body.begin() + index + 1, callee.body.begin(), callee.body.end());
  caller.body.push_back(callee.head);
  for (std::size_t i = 0; i < callee.head.args.size(); ++i) {
    const Argument given = caller.body[index].args[i];
    const Argument taken = caller.body.back().args[i];
    if (taken.is_variable) {
      replace(caller, taken.variable(), given);
    } else if (given.is_variable) {
      replace(caller, given.variable(), taken);
    } else if (given != taken) {
      return std::nullopt;
    }
  }
  caller.body.pop_back();
  caller.body.erase(caller.body.begin() + index);
  return caller;
}

std::vector<Variable> variables_of(const Rule& rule) {
  const std::vector<std::size_t> occurrences = count_occurrences(rule);
  std::vector<Variable> variables;
  for (Variable variable = 0; variable < occurrences.size(); ++variable) {
    if (occurrences[variable] > 0) variables.push_back(variable);
  }
  return variables;
}

bool has_variable(const Literal& literal, Variable variable) {
  return std::ranges::count(literal.args, Argument::of(variable)) > 0;
}

bool is_ground(const Literal& literal) {
  return std::ranges::none_of(literal.args, &Argument::is_variable);
}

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

Argument new_variable(Rule& rule, std::string name) {
  rule.names.push_back(std::move(name));
  return Argument::of(rule.names.size() - 1);
}

}  // namespace gdlz::datalog
