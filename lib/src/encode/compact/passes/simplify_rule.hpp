#pragma once

#include "encode/compact/datalog.hpp"

namespace gdlz::encode::compact {

// Drops repeated literals, and those that the domains decide. Says whether the rule can still fire.
bool drop_settled(const Program& program, Rule& rule, const Domains& domains);

// Drops the literals that cannot fail, and cuts tables down to what the rule reads of them. Says
// whether the rule can still fire.
bool simplify_rule(Program& program, Joiner& joiner, Rule& rule);

}  // namespace gdlz::encode::compact
