#include <algorithm>
#include <map>

#include "import/infer.hpp"
#include "import/invariants/candidate.hpp"
#include "import/passes.hpp"

namespace gdlz::import {
namespace {

// One candidate for each fluent: of those that were seen to change, the last column.
std::vector<Candidate> best_for_each_fluent(const std::vector<Candidate>& candidates) {
  std::vector<Candidate> best;
  for (const Candidate& candidate : candidates) {
    if (best.empty() || best.back().next != candidate.next) {
      best.push_back(candidate);
    } else if (candidate.values.size() > 1 || best.back().values.size() == 1) {
      best.back() = candidate;
    }
  }
  return best;
}

// Fills the few gaps of a set like {0, 5, 10, 20}, so that it can be written as a range.
Values rounded_out(const Values& values) {
  if (values.has_symbols()) return values;
  const Values range = Values::range(values.min(), values.max(), values.stride());
  return range.size() > 2 * values.size() ? values : range;
}

void adopt(FlatProgram& program, const Candidate& invariant) {
  Relation& next = program[invariant.next];
  Relation& fluent = program[next.subject];
  for_each_rule(program, [&](Rule& rule) {
    for_each_atom(rule, [&](Literal& atom) {
      if (atom.relation != invariant.next && atom.relation != next.subject) return;
      const auto value = atom.args.begin() + invariant.place;
      std::rotate(value, value + 1, atom.args.end());
    });
  });
  Rows initial{fluent.initial.width()};
  for (const Row row : fluent.initial) {
    initial.add(invariant.key_of(row));
    initial.cells.push_back(row[invariant.place]);
  }
  fluent.initial = Table(std::move(initial));
  fluent.columns = invariant.keys.columns();
  fluent.columns.push_back(rounded_out(invariant.values));
  next.columns = fluent.columns;
  next.keys = fluent.keys = invariant.keys.width();

  // A `var` keeps its value unless a rule changes it.
  const std::size_t frames = std::erase_if(next.rules, [&](const Rule& rule) {
    return std::ranges::count(rule.body, Literal{next.subject, false, rule.head.args}) > 0;
  });
  if (frames == 0 && next.rules.size() == 1) program.always_set.insert(invariant.next);
}

// A limit that the machine meets in play is no reason to refuse the rules.
std::vector<Candidate> unless_too_large(const auto& simulate) {
  try {
    return simulate();
  } catch (const Error& error) {
    if (error.kind() != Error::Kind::limit) throw;
    return {};
  }
}

}  // namespace

void recover_variables(FlatProgram& program, verify::RulesheetSide& rulesheet) {
  const std::vector<Candidate> guesses =
      best_for_each_fluent(unless_too_large([&] { return guess_candidates(program, rulesheet); }));
  std::map<RelationId, Candidate> proved;
  for (const Candidate& each : prove_by_induction(program, guesses)) proved[each.next] = each;
  // A search also sees bounds that rest on other counters: 20 rounds of at most 5 points.
  const auto is_open_counter = [&](const Candidate& guess) {
    return !proved.contains(guess.next) && !guess.values.has_symbols();
  };
  if (std::ranges::any_of(guesses, is_open_counter)) {
    const auto search = [&] { return prove_by_search(program, rulesheet, guesses); };
    for (const Candidate& each : unless_too_large(search)) proved[each.next] = each;
  }
  for (const auto& [id, invariant] : proved) adopt(program, invariant);
  if (!proved.empty()) infer_columns(program);
}

}  // namespace gdlz::import
