#include <algorithm>

#include "import/arithmetic.hpp"
#include "import/infer.hpp"
#include "import/passes.hpp"

namespace gdlz::import {
namespace {

Table derive_rows(const FlatProgram& program, gdl::TermId shape, gdl::Machine& machine) {
  gdl::Terms& terms = machine.terms();
  const RelationId id = program.by_shape.at(shape);
  const gdl::TermId name = terms.functor(shape);
  Rows rows{program[id].columns.size()};
  for (const auto& args : machine.rows(name, terms.arity(shape))) {
    const auto fact = flat_fact(program, terms, terms.compound(name, args));
    if (fact && fact->relation == id) rows.add(fact->row);
  }
  return Table(std::move(rows));
}

bool worth_listing(const std::vector<Values>& columns) {
  const bool numeric = columns.size() <= 3 && std::ranges::none_of(columns, &Values::has_symbols);
  return datalog::product_size(columns) <=
         (numeric ? Thresholds::arithmetic_rows : Thresholds::optional_rows);
}

void list_static_definitions(FlatProgram& program, gdl::Machine& machine) {
  std::vector<bool> negated(program.size());
  for_each_rule(program, [&](const Rule& rule) {
    for (const Literal& literal : rule.body) {
      if (literal.negated) negated[literal.relation] = true;
    }
  });
  std::set<RelationId> recursive;
  for (const std::vector<RelationId>& component : program.components()) {
    if (program.is_recursive(component)) recursive.insert(component.begin(), component.end());
  }
  for (const auto& [shape, id] : program.by_shape) {
    Relation& relation = program[id];
    if (relation.dynamic || relation.rows || !relation.possible) continue;
    const bool must_list = recursive.contains(id) || relation.columns.size() <= 1;
    if (!must_list && !worth_listing(relation.columns)) continue;
    const Table& rows = relation.rows.emplace(derive_rows(program, shape, machine));
    relation.columns = rows.columns();
    if (must_list || recognise(rows) || (is_product(relation) && !negated[id])) {
      program.set_rows(id, rows);
    }
  }
}

// (plus ?x 1 ?y) is a successor, whatever else the table holds.
void use_arithmetic_slices(FlatProgram& program) {
  std::map<Literal, std::optional<RelationId>> slices;
  const auto redirect = [&](Literal& atom) {
    const auto open = std::ranges::count_if(atom.args, &Argument::is_variable);
    if (!program.is_table(atom) || open < 2 || open > 3 || open == std::ssize(atom.args)) return;
    const Relation& table = program[atom.relation];
    Literal pattern{atom.relation, false, atom.args};
    Domains columns;
    for (std::size_t i = 0; i < pattern.args.size(); ++i) {
      if (!pattern.args[i].is_variable) continue;
      pattern.args[i] = Argument::of(columns.size());
      columns.push_back(table.columns[i]);
    }
    const auto [slice, is_new] = slices.try_emplace(pattern);
    if (is_new && slices.size() <= Thresholds::slices) {
      Table rows = select(pattern, rows_of(table), columns).rows;
      if (recognise(rows)) slice->second = program.table(std::move(rows), table.name + "_slice", 0);
    }
    if (!slice->second) return;
    atom.relation = *slice->second;
    std::erase_if(atom.args, [](Argument argument) { return !argument.is_variable; });
  };
  for (RelationId id = 0; id < program.size(); ++id) {
    for (Rule& rule : program[id].rules) std::ranges::for_each(rule.body, redirect);
  }
}

}  // namespace

void compute_tables(FlatProgram& program, gdl::Machine& machine) {
  list_static_definitions(program, machine);
  use_arithmetic_slices(program);
  infer_columns(program);
}

}  // namespace gdlz::import
