// Two variables that are always read together, as coordinates are, may be cheaper as one fluent.

#include <algorithm>

#include "encode/compact/passes/passes.hpp"
#include "encode/compact/passes/trial.hpp"

namespace gdlz::encode::compact {
namespace {

// The relations of the fluents that hold a whole variable, and have few values.
std::vector<FluentIds> find_variables(const Program& program) {
  std::map<RelationId, FluentIds> found;
  for (const RelationId id : program.in_use()) {
    const RelationId subject = program[id].subject;
    if (program[id].kind == RelationKind::next) found[subject].next = id;
    if (program[id].kind == RelationKind::base) found[subject].base = id;
  }
  std::vector<FluentIds> variables;
  for (const auto& [id, ids] : found) {
    const Relation& fluent = program[id];
    if (fluent.named && fluent.total && fluent.keys == fluent.columns.size() - 1 &&
        fluent.columns.back().size() <= Thresholds::small_domain && ids.next != 0 && ids.base != 0)
      variables.push_back({id, ids.next, ids.base});
  }
  return variables;
}

// Whether each rule, but for their own updates, reads both or neither, and some rule reads both.
bool are_read_together(const Program& program, const FluentIds& first, const FluentIds& second) {
  const auto keys_of = [&](const FluentIds& ids) {
    return std::span(program[ids.fluent].columns).first(program[ids.fluent].columns.size() - 1);
  };
  if (!std::ranges::equal(keys_of(first), keys_of(second)) ||
      program[first.next].rules.size() * program[second.next].rules.size() >
          Thresholds::ground_rules)
    return false;
  bool any = false;
  for (const RelationId id : program.in_use()) {
    if (id == first.next || id == second.next) continue;
    for (const Rule& rule : program[id].rules) {
      const bool reads = std::ranges::count(rule.body, first.fluent, &Literal::relation) > 0;
      if (reads != (std::ranges::count(rule.body, second.fluent, &Literal::relation) > 0))
        return false;
      any |= reads;
    }
  }
  return any;
}

// Rules for `both`, from each pair of rules for the first value and the second.
void add_pairs(Program& program, RelationId both, RelationId first, RelationId second) {
  Rule join{{both}, {{first}, {second}}};
  while (join.names.size() < program[both].columns.size())
    join.head.args.push_back(new_variable(join, "v"));
  join.body[0].args = join.body[1].args = join.head.args;
  join.body[0].args.pop_back();
  join.body[1].args.erase(join.body[1].args.end() - 2);
  for (const Rule& right : program[second].rules) {
    const std::optional<Rule> half = unfolded(join, 1, right);
    for (const Rule& left : program[first].rules) {
      std::optional<Rule> whole = half ? unfolded(*half, 0, left) : std::nullopt;
      if (!whole) continue;
      whole->origin = std::max(left.origin, right.origin);
      program[both].rules.push_back(std::move(*whole));
    }
  }
}

// Each read of one variable becomes a read of the pair, or if it is negated, of a helper.
void redirect(Program& program, RelationId variable, RelationId pair, std::size_t other_column) {
  const Relation& own = program[variable];
  Rule alias{{program.size()}, {{pair}}};
  while (alias.names.size() < program[pair].columns.size())
    alias.body[0].args.push_back(new_variable(alias, "v"));
  alias.head.args = alias.body[0].args;
  alias.head.args.erase(alias.head.args.begin() + other_column);
  const RelationId helper =
      program.add({.name = own.name, .columns = own.columns, .rules = {alias}});
  for (Relation& relation : program) {
    for (Rule& rule : relation.rules) {
      for (std::size_t i = 0; i < rule.body.size(); ++i) {
        if (rule.body[i].relation != variable) continue;
        rule.body[i].relation = helper;
        if (!rule.body[i].negated) rule = unfolded(rule, i, alias).value_or(rule);
      }
    }
  }
}

void pack(Program& program, const FluentIds& first, const FluentIds& second) {
  const Relation& left = program[first.fluent];
  const Relation& right = program[second.fluent];
  std::vector<Values> columns = left.columns;
  columns.push_back(right.columns.back());
  const FluentIds pair = program.add_fluent(left.name + "_" + right.name, columns);
  Rows initial{columns.size()};
  for (std::size_t i = 0; i < left.initial.size(); ++i) {
    initial.add(left.initial[i]);
    initial.cells.push_back(right.initial[i].back());
  }
  program[pair.fluent].initial = Table(std::move(initial));
  program[pair.fluent].keys = left.keys;
  program[pair.fluent].total = true;
  add_pairs(program, pair.next, first.next, second.next);
  add_pairs(program, pair.base, first.base, second.base);
  redirect(program, first.fluent, pair.fluent, columns.size() - 1);
  redirect(program, second.fluent, pair.fluent, columns.size() - 2);
}

}  // namespace

void pack_fluents(Program& program, const Thresholds& thresholds) {
  std::vector<FluentIds> variables = find_variables(program);
  // Coordinates are declared side by side, and trying every pair would take long.
  for (std::size_t i = 1, tries = 0; i < variables.size() && tries < Thresholds::max_copies; ++i) {
    if (!are_read_together(program, variables[i - 1], variables[i])) continue;
    ++tries;
    Program packed = program;
    pack(packed, variables[i - 1], variables[i]);
    prune(packed, thresholds);
    if (keep_if_cheaper(program, std::move(packed), thresholds)) ++i;
  }
}

}  // namespace gdlz::encode::compact
