#include "import/prove/induction.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "import/prove/circuit.hpp"

namespace gdlz::import {
namespace {

constexpr std::uint64_t most_sentences = 50'000;  // of one fluent
constexpr std::int64_t circuit_steps = 600'000;
constexpr std::int64_t solver_steps = 8'000'000;
// Once all proofs together have taken this many steps, each gets only a small part of the above.
constexpr std::int64_t total_steps = 40'000'000;
constexpr std::int64_t small_part = 50;
constexpr std::int64_t solver_steps_for_each_gate = 10;  // a gate costs about that much more time

using Claims = std::map<PredicateId, Candidate>;

// Tries to show that one step keeps one claim true.
class StepProof {
 public:
  StepProof(const Sheet& sheet, const Claims& claims, Candidate& claim, Budget& total)
      : sheet_(sheet), claims_(claims), claim_(claim), total_(total), circuit_(sheet, solver_) {}

  bool run() {
    const std::int64_t share = total_.steps > 0 ? 1 : small_part;
    Budget building{circuit_steps / share};
    Budget solving{solver_steps / share};
    const bool proved = build(building) && solve(solving);
    total_.spend((circuit_steps / share - building.steps) * solver_steps_for_each_gate +
                 solver_steps / share - solving.steps);
    return proved;
  }

  // The other claims that the proof took for granted.
  const std::set<PredicateId>& premises() const { return premises_; }

 private:
  bool build(Budget& budget) {
    const std::vector<Domain>& columns = sheet_[claim_.fluent].columns;
    const std::vector<Domain> keys = claim_.keys();
    std::map<Row, std::vector<Bit>> by_key;
    for_each_row(columns, [&](const Row& row) {
      if (budget.steps < 0) return;
      const Bit next = circuit_.derived(claim_.fluent, row, budget);
      next_[row[claim_.place]].push_back(next);
      now_[row[claim_.place]].push_back(circuit_.input(claim_.fluent, row));
      Row key = row;
      key.erase(key.begin() + claim_.place);
      by_key[key].push_back(next);
    });
    if (budget.steps < 0) return false;
    for (const auto& [key, bits] : by_key) {
      const bool is_key = std::ranges::equal(keys, key, contains);
      breaches_.push_back(is_key ? flipped(solver_.exactly_one(bits)) : solver_.any(bits));
    }
    circuit_.require_not_terminal();
    circuit_.require_legal_moves(budget);
    for (const auto& [fluent, claim] : claims_) {
      if (circuit_.inputs().contains(fluent)) assume(claim);
    }
    return true;
  }

  // The values of the claim under proof may still grow, so `solve` assumes those.
  void assume(const Candidate& claim) {
    const bool own = claim.fluent == claim_.fluent;
    if (!own) premises_.insert(claim.fluent);
    const std::vector<Domain> keys = claim.keys();
    std::map<Row, std::vector<Bit>> by_key;
    for_each_row(sheet_[claim.fluent].columns, [&](const Row& row) {
      const Bit now = circuit_.input(claim.fluent, row);
      Row key = row;
      key.erase(key.begin() + claim.place);
      if (std::ranges::equal(keys, key, contains) &&
          (own || contains(claim.values(), row[claim.place]))) {
        by_key[key].push_back(now);
      } else {
        solver_.require({flipped(now)});
      }
    });
    for (const auto& [key, bits] : by_key) solver_.require({solver_.exactly_one(bits)});
  }

  // A bit for each value outside the claim's: whether any key has it.
  std::map<Value, Bit> outside(const std::map<Value, std::vector<Bit>>& by_value) {
    std::map<Value, Bit> bits;
    for (const auto& [value, holders] : by_value) {
      if (!contains(claim_.values(), value)) bits[value] = solver_.any(holders);
    }
    return bits;
  }

  bool solve(Budget& budget) {
    std::map<Value, Bit> now = outside(now_);
    std::map<Value, Bit> next = outside(next_);
    const Bit breach = solver_.any(breaches_);
    while (true) {
      std::vector<Bit> assumptions;
      assumptions.reserve(now.size() + 1);
      std::vector<Bit> escapes = {breach};
      for (const auto& [value, bit] : now) assumptions.push_back(flipped(bit));
      for (const auto& [value, bit] : next) escapes.push_back(bit);
      const Bit asked = solver_.fresh();
      escapes.push_back(flipped(asked));
      solver_.require(std::move(escapes));
      assumptions.push_back(asked);
      const Solver::Answer answer = solver_.solve(assumptions, budget);
      if (answer != Solver::Answer::satisfiable) return answer == Solver::Answer::unsatisfiable;
      if (solver_.holds(breach)) return false;
      solver_.require({flipped(asked)});
      // When time runs short, the rest of the values are taken in one go.
      const bool hurry = budget.steps < solver_steps / 2;
      std::erase_if(next, [&](const auto& entry) {
        if (!hurry && !solver_.holds(entry.second)) return false;
        Domain& values = claim_.columns[claim_.place];
        values.insert(std::ranges::lower_bound(values, entry.first), entry.first);
        now.erase(entry.first);
        return true;
      });
    }
  }

  const Sheet& sheet_;
  const Claims& claims_;
  Candidate& claim_;
  Budget& total_;
  Solver solver_;
  Circuit circuit_;
  std::map<Value, std::vector<Bit>> now_;
  std::map<Value, std::vector<Bit>> next_;
  std::vector<Bit> breaches_;
  std::set<PredicateId> premises_;
};

}  // namespace

std::vector<Candidate> prove_by_induction(const Sheet& sheet, std::vector<Candidate> candidates) {
  Claims claims;
  std::set<std::pair<std::uint64_t, PredicateId>> open;  // the small ones first
  const auto reopen = [&](PredicateId id) { open.emplace(product_size(sheet[id].columns), id); };
  for (Candidate& candidate : candidates) {
    if (product_size(sheet[candidate.fluent].columns) > most_sentences) continue;
    reopen(candidate.fluent);
    claims[candidate.fluent] = std::move(candidate);
  }
  std::map<PredicateId, std::set<PredicateId>> dependants;
  Budget total{total_steps};
  while (!open.empty()) {
    const PredicateId id = open.extract(open.begin()).value().second;
    if (!claims.contains(id)) continue;
    Candidate& claim = claims.at(id);
    const std::size_t values_before = claim.values().size();
    StepProof proof(sheet, claims, claim, total);
    const bool proved = proof.run();
    if (!proved || claim.values().size() > values_before) {
      for (const PredicateId dependant : dependants[id]) reopen(dependant);
      dependants.erase(id);
    }
    if (!proved) claims.erase(id);
    for (const PredicateId premise : proof.premises()) dependants[premise].insert(id);
  }
  std::vector<Candidate> proved;
  proved.reserve(claims.size());
  for (auto& [id, claim] : claims) proved.push_back(std::move(claim));
  return proved;
}

}  // namespace gdlz::import
