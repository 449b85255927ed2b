#include "import/flat_program.hpp"

#include <fmt/format.h>

#include "import/shapes.hpp"
#include "source/internal_error.hpp"

namespace gdlz::import {

RelationId FlatProgram::declare(RelationKind kind, const std::string& name, std::size_t arity) {
  Relation relation{.name = name, .named = true, .columns = std::vector<Values>(arity)};
  if (kind == RelationKind::next || kind == RelationKind::legal) {
    relation.kind = kind == RelationKind::next ? RelationKind::fluent : RelationKind::does;
    relation.subject = add(relation);
  }
  relation.kind = kind;
  return add(std::move(relation));
}

std::vector<RelationId> FlatProgram::of_kind(RelationKind kind) const {
  std::vector<RelationId> ids;
  for (RelationId id = 0; id < size(); ++id) {
    if ((*this)[id].kind == kind && (*this)[id].possible) ids.push_back(id);
  }
  return ids;
}

std::vector<bool> FlatProgram::read_relations() const {
  std::vector<bool> read(size());
  for_each_rule(*this, [&](const Rule& rule) {
    for (const Literal& literal : rule.body) read[literal.relation] = true;
  });
  return read;
}

Values FlatProgram::roles_for(RelationKind kind) const {
  std::vector<Value> roles = agents;
  if (chance && kind != RelationKind::goal && kind != RelationKind::sees) roles.push_back(*chance);
  return Values::of(std::move(roles));
}

Error FlatProgram::refusal(const Rule& rule, std::string_view reason, std::string hint) const {
  return import::refusal(source, spans[rule.origin], reason, std::move(hint));
}

Value value_of(const FlatProgram& program, const gdl::Terms& terms, gdl::TermId constant) {
  const Value symbol = game::symbol_value(constant);
  const auto numeral = program.numerals.find(symbol);
  if (numeral != program.numerals.end()) return numeral->second;
  const auto number = terms.integer_value(constant);
  constexpr Value largest = Thresholds::largest_number;
  return number && *number <= largest && *number >= -largest ? *number : symbol;
}

std::optional<Fact> flat_fact(const FlatProgram& program, gdl::Terms& terms, gdl::TermId sentence) {
  const auto found = program.by_shape.find(sentence_shape(terms, sentence));
  if (found == program.by_shape.end()) return std::nullopt;
  Fact fact{found->second};
  for (const gdl::TermId leaf : leaves_of(terms, sentence)) {
    fact.row.push_back(value_of(program, terms, leaf));
  }
  return fact;
}

gdl::TermId term_of(gdl::Terms& terms, Value value) {
  return game::is_symbol(value) ? game::symbol_index(value) : terms.integer(value);
}

Rule forwarding_rule(RelationId head, RelationId callee, std::vector<std::string> names) {
  Rule rule{.head = {head}};
  for (std::string& name : names) rule.head.args.push_back(new_variable(rule, std::move(name)));
  rule.body.push_back({callee, false, rule.head.args});
  return rule;
}

Table facts_of(const Relation& relation) {
  Rows facts{relation.columns.size()};
  for (const Rule& rule : relation.rules) {
    if (!rule.body.empty()) continue;
    for (const Argument argument : rule.head.args) facts.cells.push_back(argument.value);
    ++facts.size;
  }
  return Table(std::move(facts));
}

const Table& rows_of(const Relation& table) {
  if (!table.rows) throw InternalError("the table " + table.name + " has no rows");
  return *table.rows;
}

bool is_product(const Relation& relation) {
  return relation.rows && relation.rows->size() == datalog::product_size(relation.columns);
}

Table product(std::span<const Values> columns) {
  Rows rows{0, 1};
  for (const Values& column : columns) {
    Rows wider{rows.width + 1};
    for (std::size_t i = 0; i < rows.size; ++i) {
      for (const Value value : column) {
        wider.add(rows[i]);
        wider.cells.push_back(value);
      }
    }
    rows = std::move(wider);
  }
  return Table(std::move(rows));
}

Error refusal(const SourcePtr& source, Span span, std::string_view reason, std::string hint) {
  return {Error::Kind::input, source, span, fmt::format("cannot import: {}", reason),
          std::move(hint)};
}

}  // namespace gdlz::import
