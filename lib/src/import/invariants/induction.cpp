#include <map>
#include <set>

#include "import/invariants/candidate.hpp"
#include "import/invariants/circuit.hpp"

namespace gdlz::import {
namespace {

using Candidates = std::map<RelationId, Candidate>;  // by their `next`

// Tries to show that one step keeps one candidate true.
class InductionStep {
 public:
  // It may take a `share`th of the usual work.
  InductionStep(const FlatProgram& program, Grounder& grounder, Candidate& goal, std::int64_t share)
      : program_(program),
        goal_(goal),
        max_literals_(Thresholds::circuit_literals / share),
        max_conflicts_(Thresholds::conflicts / share),
        circuit_(program, grounder, sat_, max_literals_) {}

  bool prove(const Candidates& hypotheses) {
    if (!build()) return false;
    circuit_.require_not_terminal();
    circuit_.require_legal_moves();
    for (const auto& [id, hypothesis] : hypotheses) {
      if (circuit_.reads(program_[id].subject)) assume(hypothesis);
    }
    return solve();
  }

  // The other candidates that the proof took for granted.
  const std::vector<RelationId>& premises() const { return premises_; }
  // In literals.
  std::int64_t work() const {
    return max_literals_ - circuit_.budget() +
           sat_.conflicts() * scale() * Thresholds::conflict_literals / Thresholds::conflicts;
  }

 private:
  using Groups = std::map<std::vector<Value>, std::vector<SatLiteral>>;
  using ByValue = std::map<Value, std::vector<SatLiteral>>;

  std::int64_t scale() const { return 1 + sat_.variables() / Thresholds::small_circuit; }

  bool build() {
    const Relation& next = program_[goal_.next];
    Groups by_key;
    for (const Row row : product(next.columns)) {
      const SatLiteral after = circuit_.atom(goal_.next, row);
      if (circuit_.budget() < 0) return false;
      after_[row[goal_.place]].push_back(after);
      before_[row[goal_.place]].push_back(circuit_.atom(next.subject, row));
      by_key[goal_.key_of(row)].push_back(after);
    }
    for (const auto& [key, atoms] : by_key) {
      violations_.push_back(goal_.keys.contains(key) ? -sat_.exactly_one(atoms) : sat_.any(atoms));
    }
    return true;
  }

  // The values of the goal may still grow, so `solve` assumes those.
  void assume(const Candidate& hypothesis) {
    const bool is_goal = hypothesis.next == goal_.next;
    if (!is_goal) premises_.push_back(hypothesis.next);
    const Relation& next = program_[hypothesis.next];
    Groups by_key;
    for (const Row row : product(next.columns)) {
      const SatLiteral before = circuit_.atom(next.subject, row);
      const std::vector<Value> key = hypothesis.key_of(row);
      if (hypothesis.keys.contains(key) &&
          (is_goal || hypothesis.values.contains(row[hypothesis.place]))) {
        by_key[key].push_back(before);
      } else {
        sat_.require({-before});
      }
    }
    for (const auto& [key, atoms] : by_key) sat_.require({sat_.exactly_one(atoms)});
  }

  // A counterexample that only has new values adds them to the goal, and the search goes on.
  bool solve() {
    struct Outside {
      Value value;
      SatLiteral before;  // whether any key has the value
      SatLiteral after;
    };
    std::vector<Outside> outside;
    for (const auto& [value, atoms] : before_) {
      if (goal_.values.contains(value)) continue;
      outside.push_back({value, sat_.any(atoms), sat_.any(after_[value])});
    }
    const SatLiteral violation = sat_.any(violations_);
    while (true) {
      std::vector<SatLiteral> assumptions;
      std::vector<SatLiteral> escapes = {violation};
      for (const Outside& each : outside) {
        assumptions.push_back(-each.before);
        escapes.push_back(each.after);
      }
      const Sat::Answer answer = sat_.solve(assumptions, escapes, max_conflicts_ / scale());
      if (answer != Sat::Answer::satisfiable) return answer == Sat::Answer::unsatisfiable;
      if (sat_.holds(violation)) return false;
      // When the budget runs short, the rest of the values are taken in one go.
      const bool hurry = 2 * sat_.conflicts() * scale() > max_conflicts_;
      std::vector<Value> values = goal_.values.list();
      std::erase_if(outside, [&](const Outside& each) {
        if (!hurry && !sat_.holds(each.after)) return false;
        values.push_back(each.value);
        return true;
      });
      goal_.values = Values::of(std::move(values));
    }
  }

  const FlatProgram& program_;
  Candidate& goal_;
  std::int64_t max_literals_;
  std::int64_t max_conflicts_;
  Sat sat_;
  Circuit circuit_;
  ByValue before_;
  ByValue after_;
  std::vector<SatLiteral> violations_;
  std::vector<RelationId> premises_;
};

}  // namespace

std::vector<Candidate> prove_by_induction(const FlatProgram& program,
                                          const std::vector<Candidate>& candidates) {
  Candidates alive;
  std::set<std::pair<double, RelationId>> open;  // the small ones first
  const auto size_of = [&](RelationId id) { return datalog::product_size(program[id].columns); };
  for (const Candidate& candidate : candidates) {
    if (size_of(candidate.next) > Thresholds::fluent_instances) continue;
    open.emplace(size_of(candidate.next), candidate.next);
    alive[candidate.next] = candidate;
  }
  std::map<RelationId, std::set<RelationId>> dependants;
  Grounder grounder(program);
  for (std::int64_t work = 0; !open.empty();) {
    const RelationId id = open.extract(open.begin()).value().second;
    if (!alive.contains(id)) continue;
    Candidate& goal = alive.at(id);
    const std::size_t values_before = goal.values.size();
    InductionStep step(program, grounder, goal,
                       work < Thresholds::total_literals ? 1 : Thresholds::late_share);
    const bool proved = step.prove(alive);
    work += step.work();
    if (!proved || goal.values.size() > values_before) {
      for (const RelationId other : std::exchange(dependants[id], {})) {
        open.emplace(size_of(other), other);
      }
    }
    if (!proved) alive.erase(id);
    for (const RelationId premise : step.premises()) dependants[premise].insert(id);
  }
  std::vector<Candidate> proved;
  proved.reserve(alive.size());
  for (auto& [id, candidate] : alive) proved.push_back(std::move(candidate));
  return proved;
}

}  // namespace gdlz::import
