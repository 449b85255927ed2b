#include "import/invariants/simulate.hpp"

#include <absl/container/flat_hash_map.h>
#include <absl/container/node_hash_set.h>

#include <algorithm>
#include <random>

#include "verify/side.hpp"

namespace gdlz::import {
namespace {

using Moves = std::vector<std::vector<gdl::TermId>>;  // for each role

// The keys of these rows, each once. Adds their values to the candidate's.
Table record(Candidate& candidate, const Rows& rows) {
  Rows keys{rows.width - 1};
  for (std::size_t i = 0; i < rows.size; ++i) {
    keys.add(candidate.key_of(rows[i]));
    const Value value = rows[i][candidate.place];
    if (candidate.values.contains(value)) continue;
    candidate.values = unite(candidate.values, Values::of({value}));
  }
  return Table(std::move(keys));
}

// Drops the candidates that a state refutes, and widens the values of the others.
class Monitor {
 public:
  Monitor(const FlatProgram& program, gdl::Terms& terms, std::vector<Candidate> candidates)
      : program_(program), terms_(terms), candidates_(std::move(candidates)) {}

  void observe(const gdl::State& state) {
    absl::flat_hash_map<RelationId, Rows> rows;
    for (const Candidate& each : candidates_) rows[each.next].width = each.keys.width() + 1;
    for (const gdl::TermId fluent : state) {
      const auto [entry, is_new] = facts_.try_emplace(fluent);
      std::optional<Fact>& fact = entry->second;
      if (is_new)
        fact = flat_fact(program_, terms_, terms_.compound(gdl::keyword::true_, {fluent}));
      if (fact && rows.contains(fact->relation)) rows[fact->relation].add(fact->row);
    }
    for (Candidate& candidate : std::exchange(candidates_, {})) {
      const Rows& own = rows[candidate.next];
      if (own.size != candidate.keys.size() || record(candidate, own) != candidate.keys) continue;
      candidates_.push_back(std::move(candidate));
    }
  }

  const std::vector<Candidate>& candidates() const { return candidates_; }

 private:
  const FlatProgram& program_;
  gdl::Terms& terms_;
  std::vector<Candidate> candidates_;
  absl::flat_hash_map<gdl::TermId, std::optional<Fact>> facts_;
};

// Puts the machine in the state. Empty if play cannot go on from there.
Moves moves_from(gdl::Machine& machine, const gdl::State& state) {
  machine.set_state(state);
  if (machine.terminal()) return {};
  Moves moves;
  for (std::size_t role = 0; role < machine.roles().size(); ++role) {
    if (moves.emplace_back(machine.legal(role)).empty()) return {};
  }
  return moves;
}

}  // namespace

std::vector<Candidate> guess_candidates(const FlatProgram& program, gdl::Machine& machine) {
  std::vector<Candidate> all;
  for (const RelationId id : program.of_kind(RelationKind::next)) {
    const Relation& fluent = program[program[id].subject];
    for (std::size_t place = 0; place < fluent.initial.width(); ++place) {
      std::vector<Values> keys = fluent.initial.columns();
      const bool is_number = keys.size() == 1 && !keys[0].has_symbols();
      keys.erase(keys.begin() + place);
      if (datalog::product_size(keys) != fluent.initial.size()) continue;
      if (fluent.columns[place].size() > 1 || is_number) all.push_back({id, place, product(keys)});
    }
  }
  Monitor monitor(program, machine.terms(), std::move(all));
  const gdl::State initial = machine.initial();
  monitor.observe(initial);
  std::uint64_t last_work = machine.work() + Thresholds::sampling_steps;
  std::minstd_rand random;  // the same on every run
  for (int play = 0; play < Thresholds::sampled_plays; ++play) {
    for (gdl::State state = initial; !monitor.candidates().empty() && machine.work() < last_work;) {
      std::vector<gdl::TermId> joint;
      for (const auto& own : moves_from(machine, state))
        joint.push_back(own[random() % own.size()]);
      if (joint.empty()) break;
      state = machine.next(joint);
      monitor.observe(state);
      --last_work;  // a play that costs the machine nothing must end too
    }
  }
  return monitor.candidates();
}

std::vector<Candidate> prove_by_search(const FlatProgram& program, gdl::Machine& machine,
                                       std::vector<Candidate> candidates) {
  Monitor monitor(program, machine.terms(), std::move(candidates));
  const std::uint64_t last_work = machine.work() + Thresholds::search_steps;
  absl::node_hash_set<gdl::State> seen = {machine.initial()};
  std::vector<const gdl::State*> open = {&*seen.begin()};
  std::uint64_t own_work = 0;
  while (!open.empty() && !monitor.candidates().empty()) {
    const gdl::State& state = *open.back();
    open.pop_back();
    monitor.observe(state);
    const Moves moves = moves_from(machine, state);
    if (moves.empty()) continue;
    std::vector<std::size_t> counts(moves.size());
    std::ranges::transform(moves, counts.begin(), std::ranges::size);
    verify::Choice choice(moves.size());
    std::vector<gdl::TermId> joint(moves.size());
    do {
      if (machine.work() + own_work > last_work || seen.size() > Thresholds::search_states)
        return {};
      for (std::size_t role = 0; role < moves.size(); ++role)
        joint[role] = moves[role][choice[role]];
      const auto [place, is_new] = seen.insert(machine.next(joint));
      own_work += place->size() + joint.size();
      if (is_new) open.push_back(&*place);
    } while (verify::next_choice(choice, counts));
  }
  return monitor.candidates();
}

}  // namespace gdlz::import
