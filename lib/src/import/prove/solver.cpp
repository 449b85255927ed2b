#include "import/prove/solver.hpp"

#include <algorithm>

namespace gdlz::import {

Solver::Solver() { assign(fresh(), no_clause); }

Bit Solver::fresh() {
  variables_.emplace_back();
  watches_.resize(2 * variables_.size());
  true_.resize(2 * variables_.size());
  enqueue(variables_.size() - 1);
  return 2 * (variables_.size() - 1);
}

Bit Solver::all(std::vector<Bit> bits) {
  std::erase(bits, true_bit);
  std::ranges::sort(bits);
  bits.erase(std::unique(bits.begin(), bits.end()), bits.end());
  if (bits.empty()) return true_bit;
  if (bits[0] == false_bit) return false_bit;
  if (bits.size() == 1) return bits[0];
  const auto [known, is_new] = gates_.try_emplace(bits);
  if (!is_new) return known->second;
  const Bit gate = known->second = fresh();
  for (Bit& bit : bits) {
    require({flipped(gate), bit});
    bit = flipped(bit);
  }
  bits.push_back(gate);
  require(std::move(bits));
  return gate;
}

Bit Solver::any(std::vector<Bit> bits) {
  for (Bit& bit : bits) bit = flipped(bit);
  return flipped(all(std::move(bits)));
}

Bit Solver::exactly_one(std::span<const Bit> bits) {
  Bit seen = false_bit;
  std::vector<Bit> repeats;
  for (const Bit bit : bits) {
    repeats.push_back(all({seen, bit}));
    seen = any({seen, bit});
  }
  return all({seen, flipped(any(std::move(repeats)))});
}

void Solver::require(std::vector<Bit> clause) {
  if (std::ranges::any_of(clause, [&](Bit bit) { return true_[bit]; })) return;
  std::erase_if(clause, [&](Bit bit) { return !is_open(bit); });
  std::ranges::sort(clause);
  clause.erase(std::unique(clause.begin(), clause.end()), clause.end());
  if (clause.empty()) {
    contradicted_ = true;
  } else if (clause.size() == 1) {
    assign(clause[0], no_clause);
  } else {
    attach(std::move(clause));
  }
}

Solver::Answer Solver::solve(std::span<const Bit> assumptions, Budget& budget) {
  const Answer answer = search(assumptions, budget);
  if (answer == Answer::satisfiable) solution_ = true_;
  backtrack(0);
  return answer;
}

// Each assumption is the decision of one of the first levels.
Solver::Answer Solver::search(std::span<const Bit> assumptions, Budget& budget) {
  while (!contradicted_) {
    if (!budget.spend()) return Answer::unknown;
    if (const ClauseId conflict = propagate(budget); conflict != no_clause) {
      contradicted_ = level_starts_.empty();
      if (!contradicted_) learn(conflict);
      continue;
    }
    const std::size_t level = level_starts_.size();
    const std::optional<Bit> decision = level < assumptions.size() ? assumptions[level] : choose();
    if (!decision) return Answer::satisfiable;
    if (true_[flipped(*decision)]) break;
    level_starts_.push_back(trail_.size());
    if (is_open(*decision)) assign(*decision, no_clause);
  }
  return Answer::unsatisfiable;
}

Solver::ClauseId Solver::attach(std::vector<Bit> clause) {
  const ClauseId id = clauses_.size();
  watches_[clause[0]].push_back(id);
  watches_[clause[1]].push_back(id);
  clauses_.push_back(std::move(clause));
  return id;
}

void Solver::assign(Bit bit, ClauseId reason) {
  true_[bit] = true;
  variables_[bit / 2].level = level_starts_.size();
  variables_[bit / 2].reason = reason;
  trail_.push_back(bit);
}

// Returns a clause that has become false, if any.
Solver::ClauseId Solver::propagate(Budget& budget) {
  while (propagated_ < trail_.size()) {
    const Bit failed = flipped(trail_[propagated_++]);
    std::vector<ClauseId>& watching = watches_[failed];
    budget.spend(static_cast<std::int64_t>(watching.size()));
    for (std::size_t i = watching.size(); i-- > 0;) {
      const ClauseId id = watching[i];
      std::vector<Bit>& clause = clauses_[id];
      if (clause[0] == failed) std::swap(clause[0], clause[1]);
      if (true_[clause[0]]) continue;
      if (move_watch(id)) {
        watching[i] = watching.back();
        watching.pop_back();
      } else if (is_open(clause[0])) {
        assign(clause[0], id);
      } else {
        return id;
      }
    }
  }
  return no_clause;
}

bool Solver::move_watch(ClauseId id) {
  std::vector<Bit>& clause = clauses_[id];
  const auto other =
      std::find_if(clause.begin() + 2, clause.end(), [&](Bit bit) { return !true_[flipped(bit)]; });
  if (other == clause.end()) return false;
  std::swap(clause[1], *other);
  watches_[clause[1]].push_back(id);
  return true;
}

// Resolves backwards until one bit of the current level is left, and then makes that bit false.
void Solver::learn(ClauseId conflict) {
  std::vector<Bit> learnt = {false_bit};
  std::size_t pending = 0;
  std::size_t position = trail_.size();
  std::span<const Bit> causes = clauses_[conflict];
  while (true) {
    for (const Bit bit : causes) {
      Assignment& variable = variables_[bit / 2];
      if (variable.marked || variable.level == 0) continue;
      variable.marked = true;
      variable.activity += bump_;
      variable.queued = false;  // its place in the queue is out of date
      if (variable.level == level_starts_.size()) {
        ++pending;
      } else {
        learnt.push_back(bit);
      }
    }
    while (!variables_[trail_[--position] / 2].marked) continue;
    Assignment& resolved = variables_[trail_[position] / 2];
    resolved.marked = false;
    if (--pending == 0) break;
    causes = std::span(clauses_[resolved.reason]).subspan(1);
  }
  learnt[0] = flipped(trail_[position]);
  for (const Bit bit : learnt) variables_[bit / 2].marked = false;
  // Recent conflicts count for more. The cap keeps activities finite.
  bump_ = std::min(bump_ * 1.02, 1e280);
  const Bit implied = learnt[0];
  if (learnt.size() == 1) {
    backtrack(0);
    return assign(implied, no_clause);
  }
  const auto level_of = [&](Bit bit) { return variables_[bit / 2].level; };
  std::swap(learnt[1], *std::ranges::max_element(learnt.begin() + 1, learnt.end(), {}, level_of));
  backtrack(level_of(learnt[1]));
  assign(implied, attach(std::move(learnt)));
}

void Solver::backtrack(std::size_t level) {
  if (level >= level_starts_.size()) return;
  for (; trail_.size() > level_starts_[level]; trail_.pop_back()) {
    true_[trail_.back()] = false;
    enqueue(trail_.back() / 2);
  }
  level_starts_.resize(level);
  propagated_ = trail_.size();
}

void Solver::enqueue(std::uint32_t variable) {
  Assignment& entry = variables_[variable];
  if (!entry.queued) queue_.emplace(entry.activity, variable);
  entry.queued = true;
}

std::optional<Bit> Solver::choose() {
  while (!queue_.empty()) {
    const std::uint32_t variable = queue_.top().second;
    queue_.pop();
    variables_[variable].queued = false;
    // Trying true first settles a whole group of which exactly one holds.
    if (is_open(2 * variable)) return 2 * variable;
  }
  return std::nullopt;
}

}  // namespace gdlz::import
