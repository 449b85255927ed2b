#pragma once

#include "encode/compact/datalog.hpp"

// Other ways to write a rule. Each keeps its tests after the literals that bind their variables.
namespace gdlz::encode::compact {

using Rules = std::vector<Rule>;

// The rule with literal `from` at place `to`, or as near to it as a test may be.
Rule with_literal_moved(Rule rule, std::size_t from, std::size_t to);

// One rule for two that read the same relations, with a table of the cases of both.
std::optional<Rule> merged(Program& program, const Rule& first, const Rule& second);

// The rule's instances for the values of some of its variables, where they are few.
std::vector<Rules> groundings(const Program& program, const Rule& rule);

// The rule with one of its helpers replaced by that helper's rules.
std::vector<Rules> unfoldings(const Program& program, const Rule& rule);

// The rule with one `not helper` as a test for each value of one of that helper's own variables.
// A prover finds every proof of a helper, but stops at the first test that fails. This adds
// helpers.
std::vector<Rules> searches_in_parts(Program& program, const Rule& rule);

// The rule with one test of a two-valued variable as the opposite test of the other value, which
// another rule may have asked about.
std::vector<Rules> inversions(const Program& program, const Rule& rule);

// The rule with the tests and tables on one variable as one table of what passes. ggp-base's
// builder can project a variable away through a table, but not through a test.
std::vector<Rules> tabulations(Program& program, const Rule& rule);

// The rule with a part of it in a helper, which has fewer gates or changes less often than its
// inputs do. This adds helpers.
std::vector<Rules> factorings(Program& program, const Rule& rule);

}  // namespace gdlz::encode::compact
