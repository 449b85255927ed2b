#include <absl/container/flat_hash_map.h>

#include <utility>

#include "import/invariants/candidate.hpp"
#include "verify/rulesheet_space.hpp"

namespace gdlz::import {
namespace {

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
class Monitor final : public verify::RulesheetSpace {
 public:
  Monitor(const FlatProgram& program, verify::RulesheetSide& rulesheet,
          std::vector<Candidate> candidates)
      : RulesheetSpace(rulesheet), program_(program), candidates_(std::move(candidates)) {}

  std::span<const std::size_t> enter(std::string_view state) override {
    const auto counts = RulesheetSpace::enter(state);
    observe(side_.state());
    return counts;
  }

  const std::vector<Candidate>& candidates() const { return candidates_; }
  // Ends a search when there is nothing left to refute.
  Progress progress() const {
    return [this](std::uint64_t /*states*/) { return !candidates_.empty(); };
  }

 private:
  void observe(const gdl::State& state) {
    gdl::Terms& terms = side_.machine().terms();
    absl::flat_hash_map<RelationId, Rows> rows;
    for (const Candidate& each : candidates_) rows[each.next].width = each.keys.width() + 1;
    for (const gdl::TermId fluent : state) {
      const auto [entry, is_new] = facts_.try_emplace(fluent);
      std::optional<Fact>& fact = entry->second;
      if (is_new) fact = flat_fact(program_, terms, terms.compound(gdl::keyword::true_, {fluent}));
      if (fact && rows.contains(fact->relation)) rows[fact->relation].add(fact->row);
    }
    for (Candidate& candidate : std::exchange(candidates_, {})) {
      const Rows& own = rows[candidate.next];
      if (own.size != candidate.keys.size() || record(candidate, own) != candidate.keys) continue;
      candidates_.push_back(std::move(candidate));
    }
  }

  const FlatProgram& program_;
  std::vector<Candidate> candidates_;
  absl::flat_hash_map<gdl::TermId, std::optional<Fact>> facts_;
};

}  // namespace

std::vector<Candidate> guess_candidates(const FlatProgram& program,
                                        verify::RulesheetSide& rulesheet) {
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
  Monitor monitor(program, rulesheet, std::move(all));
  const verify::Options options{.random_steps = Thresholds::sampling_steps,
                                .progress = monitor.progress()};
  verify::Coverage coverage;
  verify::Search search(monitor, options, coverage);
  while (search.wants_random_play()) search.play_at_random([] {});
  return monitor.candidates();
}

std::vector<Candidate> prove_by_search(const FlatProgram& program, verify::RulesheetSide& rulesheet,
                                       std::vector<Candidate> candidates) {
  Monitor monitor(program, rulesheet, std::move(candidates));
  const verify::Options options{.limits = {.max_states = Thresholds::search_states},
                                .search_steps = Thresholds::search_steps,
                                .progress = monitor.progress()};
  verify::Coverage coverage;
  verify::Search(monitor, options, coverage).breadth_first([] {});
  return coverage.exhaustive ? monitor.candidates() : std::vector<Candidate>();
}

}  // namespace gdlz::import
