#include "import/prove/survey.hpp"

#include <algorithm>
#include <boost/container_hash/hash.hpp>
#include <random>
#include <unordered_map>
#include <unordered_set>

#include "import/flatten.hpp"

namespace gdlz::import {
namespace {

// In the machine's steps of work.
constexpr std::uint64_t sampling_work = 1'000'000;
constexpr std::uint64_t search_work = 20'000'000;
constexpr int most_plays = 20;
constexpr int longest_play = 2000;
constexpr std::size_t most_states = 50'000;

using Moves = std::vector<std::vector<gdl::TermId>>;  // for each role

// Drops the claims that a state refutes, and widens the values of the others.
class Observer {
 public:
  Observer(const Sheet& sheet, gdl::Terms& terms, std::vector<Candidate> candidates)
      : sheet_(sheet), terms_(terms), candidates_(std::move(candidates)) {}

  void observe(const gdl::State& state) {
    std::unordered_map<PredicateId, std::vector<const Row*>> rows;
    for (const gdl::TermId fluent : state) {
      const auto [place, is_new] = flat_.try_emplace(fluent);
      if (is_new) {
        place->second =
            flat_sentence(sheet_, terms_, terms_.compound(gdl::keyword::true_, {fluent}));
      }
      if (const auto& flat = place->second) rows[flat->first].push_back(&flat->second);
    }
    std::vector<Candidate> kept;
    for (Candidate& candidate : candidates_) {
      if (survives(candidate, rows[candidate.fluent])) kept.push_back(std::move(candidate));
    }
    candidates_ = std::move(kept);
  }

  const std::vector<Candidate>& candidates() const { return candidates_; }

 private:
  static bool survives(Candidate& candidate, const std::vector<const Row*>& rows) {
    if (rows.size() != product_size(candidate.keys())) return false;
    std::vector<bool> seen(rows.size());
    for (const Row* row : rows) {
      std::size_t key = 0;
      for (std::size_t i = 0; i < row->size(); ++i) {
        Domain& column = candidate.columns[i];
        const auto at = std::ranges::lower_bound(column, (*row)[i]);
        const bool known = at != column.end() && *at == (*row)[i];
        if (i != candidate.place) {
          if (!known) return false;
          key = key * column.size() + (at - column.begin());
        } else if (!known) {
          column.insert(at, (*row)[i]);
        }
      }
      if (seen[key]) return false;
      seen[key] = true;
    }
    return true;
  }

  const Sheet& sheet_;
  gdl::Terms& terms_;
  std::vector<Candidate> candidates_;
  std::unordered_map<gdl::TermId, std::optional<std::pair<PredicateId, Row>>> flat_;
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

// Steps to the next joint move, and returns false after the last.
bool next_choice(const Moves& moves, std::vector<std::size_t>& choice) {
  for (std::size_t role = 0; role < moves.size(); ++role) {
    if (++choice[role] < moves[role].size()) return true;
    choice[role] = 0;
  }
  return false;
}

}  // namespace

std::vector<Candidate> guess_candidates(const Sheet& sheet, gdl::Machine& machine) {
  std::vector<Candidate> all;
  for (PredicateId id = 0; id < sheet.predicates.size(); ++id) {
    const Predicate& fluent = sheet[id];
    if (fluent.kind != Predicate::Kind::fluent || fluent.rows.empty()) continue;
    const std::vector<Domain> columns = columns_of(fluent.rows, fluent.arity());
    for (std::size_t place = 0; place < columns.size(); ++place) {
      const bool is_number = columns.size() == 1 && !has_symbols(columns[0]);
      if (fluent.columns[place].size() > 1 || is_number) all.push_back({id, place, columns});
    }
  }
  Observer observer(sheet, machine.terms(), std::move(all));
  const gdl::State initial = machine.initial();
  observer.observe(initial);
  const std::uint64_t last_work = machine.work() + sampling_work;
  std::minstd_rand random;  // the same on every run
  for (int play = 0; play < most_plays; ++play) {
    gdl::State state = initial;
    for (int step = 0; step < longest_play; ++step) {
      if (observer.candidates().empty() || machine.work() > last_work) break;
      std::vector<gdl::TermId> joint;
      for (const auto& own : moves_from(machine, state))
        joint.push_back(own[random() % own.size()]);
      if (joint.empty()) break;
      state = machine.next(joint);
      observer.observe(state);
    }
  }
  return observer.candidates();
}

std::vector<Candidate> prove_by_search(const Sheet& sheet, gdl::Machine& machine,
                                       std::vector<Candidate> candidates) {
  Observer observer(sheet, machine.terms(), std::move(candidates));
  const std::uint64_t last_work = machine.work() + search_work;
  std::unordered_set<gdl::State, boost::hash<gdl::State>> seen = {machine.initial()};
  std::vector<const gdl::State*> open = {&*seen.begin()};
  std::uint64_t own_work = 0;
  while (!open.empty() && !observer.candidates().empty()) {
    const gdl::State& state = *open.back();
    open.pop_back();
    observer.observe(state);
    const Moves moves = moves_from(machine, state);
    if (moves.empty()) continue;
    std::vector<std::size_t> choice(moves.size());
    std::vector<gdl::TermId> joint(moves.size());
    do {
      if (machine.work() + own_work > last_work || seen.size() > most_states) return {};
      for (std::size_t role = 0; role < moves.size(); ++role)
        joint[role] = moves[role][choice[role]];
      const auto [place, is_new] = seen.insert(machine.next(joint));
      own_work += place->size() + joint.size();
      if (is_new) open.push_back(&*place);
    } while (next_choice(moves, choice));
  }
  return observer.candidates();
}

}  // namespace gdlz::import
