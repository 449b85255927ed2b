#pragma once

#include "encode/compact/datalog.hpp"

namespace gdlz::encode::compact {

// The fluents that lose nothing and gain at most one mark a move, each with the rule that adds it.
std::map<RelationId, Rule> find_growth(const Program& program);

}  // namespace gdlz::encode::compact
