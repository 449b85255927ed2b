#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "datalog/join.hpp"
#include "gdl/program.hpp"
#include "import/thresholds.hpp"
#include "source/diagnostic.hpp"

namespace gdlz::import {

using datalog::Argument, datalog::Literal, datalog::Rule, datalog::Variable;
using datalog::Domains, datalog::Row, datalog::Rows, datalog::Table, datalog::Values;
using datalog::Relation, datalog::RelationId, datalog::RelationKind;
using game::Value;

// A rulesheet with no nested terms and no `or`. Each shape of sentence is a relation, whose
// arguments are the leaves of that shape. A symbol's index is its id in the rulesheet's terms.
// A relation is `named` if the author named it, and `possible` only if the game depends on it.
struct FlatProgram : datalog::Program {
  SourcePtr source;
  gdl::Syntax syntax = gdl::Syntax::kif;
  std::vector<Span> spans;      // by Rule::origin
  std::vector<Value> agents;    // the roles but for `random`, in order
  std::optional<Value> chance;  // `random`, if it is a role
  bool has_sees = false;        // and so hides from its players all that they are not told
  // A fluent is listed by its `next`, and a move by its `legal`.
  std::map<gdl::TermId, RelationId> by_shape;
  std::map<Value, Value> numerals;  // the symbols, such as s3, that have become integers
  std::set<std::string> numeral_prefixes;
  std::set<RelationId> always_set;  // the `next` of each `var` whose one rule always fires

  // A `next` or a `legal` comes with its subject.
  RelationId declare(RelationKind kind, const std::string& name, std::size_t arity);
  // The possible relations of that kind.
  std::vector<RelationId> of_kind(RelationKind kind) const;
  // For each relation, whether a body has it.
  std::vector<bool> read_relations() const;
  // Those that a player may ask such a relation about.
  Values roles_for(RelationKind kind) const;
  // The error for what GDLZ cannot express.
  Error refusal(const Rule& rule, std::string_view reason, std::string hint) const;
};

// Outside 0..100, so that a goal that is no number stays a fault.
constexpr Value no_score = -1;

// Whether the first argument is a role.
constexpr bool has_role(RelationKind kind) {
  using enum RelationKind;
  return kind == does || kind == legal || kind == goal || kind == sees;
}

// Whether such a relation is named after its last argument: a fluent, a move or a percept.
constexpr bool is_wrapper(RelationKind kind) {
  return kind == RelationKind::next || kind == RelationKind::legal || kind == RelationKind::sees;
}

struct Fact {
  RelationId relation = 0;  // as in FlatProgram::by_shape
  std::vector<Value> row;
};

// Between the rulesheet's terms and the program's values.
Value value_of(const FlatProgram& program, const gdl::Terms& terms, gdl::TermId constant);
gdl::TermId term_of(gdl::Terms& terms, Value value);
// None if no rule can give the ground sentence its shape.
std::optional<Fact> flat_fact(const FlatProgram& program, gdl::Terms& terms, gdl::TermId sentence);

// Visits the head and each literal of the body. The rule, or the program, may be const.
void for_each_atom(auto& rule, const auto& visit) {
  visit(rule.head);
  for (auto& literal : rule.body) visit(literal);
}
void for_each_rule(auto& program, const auto& visit) {
  for (auto& relation : program) {
    for (auto& rule : relation.rules) visit(rule);
  }
}

// head(x, y, ...) :- callee(x, y, ...), with these names for the variables.
Rule forwarding_rule(RelationId head, RelationId callee, std::vector<std::string> names);

// The heads of those rules that have no body.
Table facts_of(const Relation& relation);
// Of a table.
const Table& rows_of(const Relation& table);
// Whether its rows are known, and are all that its columns allow.
bool is_product(const Relation& relation);
Table product(std::span<const Values> columns);
// Those of `values` that pass the test.
Values filtered(const Values& values, const auto& test) {
  std::vector<Value> kept = values.list();
  std::erase_if(kept, [&](Value value) { return !test(value); });
  return Values::of(std::move(kept));
}

Error refusal(const SourcePtr& source, Span span, std::string_view reason, std::string hint = {});

}  // namespace gdlz::import
