#include "import/prove/variables.hpp"

#include <algorithm>
#include <map>
#include <numeric>

#include "import/infer.hpp"
#include "import/prove/induction.hpp"
#include "import/prove/survey.hpp"

namespace gdlz::import {
namespace {

// One claim for each fluent: of those that were seen to change, the last column.
std::vector<Candidate> best_for_each_fluent(std::vector<Candidate> candidates) {
  std::map<PredicateId, Candidate> best;
  for (Candidate& candidate : candidates) {
    const auto [place, is_new] = best.try_emplace(candidate.fluent, candidate);
    if (candidate.values().size() > 1 || place->second.values().size() == 1) {
      place->second = std::move(candidate);
    }
  }
  std::vector<Candidate> chosen;
  chosen.reserve(best.size());
  for (auto& [fluent, candidate] : best) chosen.push_back(std::move(candidate));
  return chosen;
}

// Fills the few gaps of a set like {0, 5, 10, 20}, so that it can be written as a range.
Domain rounded_out(const Domain& values) {
  if (has_symbols(values) || values.size() < 2) return values;
  Value step = 0;
  for (const Value value : values) step = std::gcd(step, value - values[0]);
  const std::size_t size = (values.back() - values[0]) / step + 1;
  if (size > 2 * values.size()) return values;
  Domain range;
  for (Value value = values[0]; value <= values.back(); value += step) range.push_back(value);
  return range;
}

void adopt(Sheet& sheet, const std::vector<Candidate>& proved) {
  for (const Candidate& claim : proved) {
    sheet[claim.fluent].columns = claim.columns;
    sheet[claim.fluent].columns[claim.place] = rounded_out(claim.values());
    sheet[claim.fluent].value_column = claim.place;
  }
}

// A `var` keeps its value unless a rule changes it.
void drop_frame_rules(Predicate& variable) {
  const std::size_t dropped = std::erase_if(variable.rules, [](const Rule& rule) {
    return std::ranges::find(rule.body, Literal{rule.head}) != rule.body.end();
  });
  variable.always_set = dropped == 0 && variable.rules.size() == 1;
}

// A limit that the machine meets in play is no reason to refuse the rules.
template <class Survey>
std::vector<Candidate> unless_too_large(const Survey& survey) {
  try {
    return survey();
  } catch (const Error& error) {
    if (error.kind() != Error::Kind::limit) throw;
    return {};
  }
}

}  // namespace

void recover_variables(Sheet& sheet, gdl::Machine& machine) {
  const std::vector<Candidate> guesses =
      best_for_each_fluent(unless_too_large([&] { return guess_candidates(sheet, machine); }));
  if (guesses.empty()) return;
  adopt(sheet, prove_by_induction(sheet, guesses));
  // A search also sees bounds that rest on other counters: 20 rounds of at most 5 points.
  const bool counter_left = std::ranges::any_of(guesses, [&](const Candidate& guess) {
    return !sheet[guess.fluent].value_column && !has_symbols(guess.values());
  });
  if (counter_left) {
    adopt(sheet, unless_too_large([&] { return prove_by_search(sheet, machine, guesses); }));
  }
  for (Predicate& predicate : sheet.predicates) {
    if (predicate.value_column) drop_frame_rules(predicate);
  }
  infer_domains(sheet);
}

}  // namespace gdlz::import
