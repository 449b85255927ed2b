#pragma once

#include "gdl/machine.hpp"
#include "import/sheet.hpp"

namespace gdlz::import {

// Gives each shape of sentence a predicate, and copies a rule for each choice of shapes for its
// variables. `machine` plays `program`, which has been screened. No domain is known yet.
Sheet flatten(const gdl::Program& program, gdl::Machine& machine, const Limits& limits);

// The predicate and arguments of a ground sentence, unless no rule can give it that shape.
std::optional<std::pair<PredicateId, Row>> flat_sentence(const Sheet& sheet, gdl::Terms& terms,
                                                         gdl::TermId sentence);

}  // namespace gdlz::import
