#pragma once

#include <optional>

#include "encode/compact/rules/program_builder.hpp"

namespace gdlz::encode::compact {

// Whether write_rule takes the formula as a conjunct.
bool is_writable(const ProgramBuilder& builder, Node formula);

// The clause as one rule, with a literal for each read and a table for each computation. All its
// conjuncts are writable. None if it can never fire.
std::optional<Rule> write_rule(ProgramBuilder& builder, const Clause& clause);

}  // namespace gdlz::encode::compact
