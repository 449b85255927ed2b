#pragma once

#include "gdl/machine.hpp"
#include "import/flat_program.hpp"

namespace gdlz::import {

// Gives each shape of sentence a relation, and copies a rule for each choice of shapes for its
// variables. `machine` plays `program`, which has been normalised. No column is known yet.
FlatProgram flatten(const gdl::Program& program, gdl::Machine& machine, const Limits& limits);

// Whether such a relation is named after its last argument: a fluent, a move or a percept.
constexpr bool is_wrapper(RelationKind kind) {
  return kind == RelationKind::next || kind == RelationKind::legal || kind == RelationKind::sees;
}

struct Fact {
  RelationId relation = 0;  // as in FlatProgram::by_shape
  std::vector<Value> row;
};

// None if no rule can give the ground sentence its shape.
std::optional<Fact> flat_fact(const FlatProgram& program, gdl::Terms& terms, gdl::TermId sentence);

gdl::TermId term_of(gdl::Terms& terms, Value value);

}  // namespace gdlz::import
