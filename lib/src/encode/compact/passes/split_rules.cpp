#include <algorithm>

#include "encode/compact/passes/factoring.hpp"
#include "encode/compact/passes/passes.hpp"
#include "encode/compact/tuning/network.hpp"

namespace gdlz::encode::compact {
namespace {

// After a factoring, that is its helper.
RelationId newest_call(const Rule& rule) {
  return std::ranges::max(rule.body, {}, &Literal::relation).relation;
}

// The factoring that leaves the fewest assignments, if it halves them.
std::optional<Rule> best_split(Program& program, Network& network, const Rule& rule) {
  const double before = network.assignments(rule);
  if (before <= Thresholds::rule_assignments) return std::nullopt;
  std::optional<Rule> best;
  double fewest = before / 2;
  for (const Variable variable : variables_of(rule)) {
    for (const auto factor : {factored_with, factored_without}) {
      std::optional<Rule> rest = factor(program, rule, variable);
      if (!rest) continue;
      const double after =
          network.assignments(*rest) + network.assignments(program[newest_call(*rest)].rules[0]);
      if (after > fewest) continue;
      // In a long body, comparing all the ways would take cubic time.
      if (rule.body.size() > Thresholds::searched_body && factor == factored_with) return rest;
      fewest = after;
      best = std::move(rest);
    }
  }
  return best;
}

}  // namespace

// A network has a gate for each ground instance of a rule, and their number is a product over the
// rule's variables. ggp-base's builder splits rules too, but takes the first way that it finds.
void split_rules(Program& program, const Thresholds&) {
  Network network(program);
  for (std::vector<RelationId> waiting = program.in_use(); !waiting.empty();) {
    const RelationId id = waiting.back();
    waiting.pop_back();
    for (Rule& rule : program[id].rules) {
      for (std::size_t left = rule.body.size(); left > 1; --left) {
        std::optional<Rule> split = best_split(program, network, rule);
        if (!split) break;
        rule = std::move(*split);
        waiting.push_back(newest_call(rule));
      }
    }
  }
}

}  // namespace gdlz::encode::compact
