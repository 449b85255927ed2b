#include "gdl/evaluate/solver.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "gdl/evaluate/planner.hpp"
#include "source/diagnostic.hpp"

namespace gdlz::gdl {
namespace {

// One question may take this many steps for each of `max_instances`.
constexpr std::uint64_t steps_to_an_instance = 10;
// What it costs to store a row among so many. The limit on steps thus bounds memory too.
std::uint64_t steps_to_store(Row row, std::size_t rows) {
  constexpr std::size_t rows_in_cache = 100'000;
  return (rows < rows_in_cache ? 3 : 20) + row.size() / 2 + work_for_width(row.size());
}

// Counts the term's symbols off `allowed`, and says whether that was enough.
bool fits(const Terms& terms, TermId term, std::uint64_t& allowed) {
  if (allowed == 0) return false;
  --allowed;
  return std::ranges::all_of(terms.arguments(term),
                             [&](TermId part) { return fits(terms, part, allowed); });
}

}  // namespace

Solver::Solver(Database& database, const Limits& limits)
    : database_(database), terms_(database.program.terms), limits_(limits) {}

void Solver::expire(Lifetime lifetime) {
  for (std::size_t shorter = lifetime; shorter < lifetime_count; ++shorter) ++epochs_[shorter];
}

const Table& Solver::solve(Predicate& predicate) {
  begin_question(predicate);
  fill(predicate);
  return predicate.table;
}

bool Solver::holds(Predicate& predicate, Row row) {
  begin_question(predicate);
  Columns all(row.size());
  std::iota(all.begin(), all.end(), 0);
  const Cursor cursor = look_up(predicate.query(all), row);
  return cursor.row != cursor.end;
}

void Solver::begin_question(const Predicate& predicate) {
  max_work_ = work_ + std::min<std::uint64_t>(limits_.max_instances, no_id) * steps_to_an_instance;
  for (Predicate* cut : database_.cut_points()) {
    if (cut->lifetime <= predicate.lifetime) fill(*cut);
  }
}

bool Solver::is_stale(const Predicate& predicate) const {
  return predicate.mode != Predicate::stored && predicate.epoch != epochs_[predicate.lifetime];
}

// Gives the query its plans, and makes it forget keys that have expired.
void Solver::prepare(Query& query) {
  if (query.epoch == epochs_[query.predicate->lifetime]) return;
  query.epoch = epochs_[query.predicate->lifetime];
  query.keys.clear();
  query.answers.clear();
  query.answer_ends.clear();
  if (!query.planned) plan_query(database_, query, [this](Predicate& other) { fill(other); });
}

void Solver::start(Predicate& predicate) {
  const std::uint64_t now = epochs_[predicate.lifetime];
  if (std::exchange(predicate.started, now) != now) predicate.table.clear();
}

void Solver::fill(Predicate& predicate) {
  if (!is_stale(predicate)) return;
  if (predicate.relation->recursive) {
    return fill_recursive(database_.dependencies.components()[predicate.relation->component]);
  }
  predicate.epoch = epochs_[predicate.lifetime];
  start(predicate);
  Query& query = predicate.query({});
  prepare(query);
  const bool one = predicate.table.width() == 0;
  for (Plan& plan : query.plans) {
    if (run(plan, {}, predicate.table, one) && one) return;
  }
}

void Solver::fill_recursive(const std::vector<RelationId>& component) {
  for (const RelationId id : component) {
    Predicate& member = database_[id];
    member.epoch = epochs_[member.lifetime];
    start(member);
    prepare(member.query({}));
  }
  Delta delta;
  for (const RelationId id : component) {
    for (Plan& plan : database_[id].query({}).plans) extend(database_[id], plan, {}, delta);
  }
  close(delta);
}

// The table then has all rows with the key's pivots, and what it had already stays true.
void Solver::fill_by_pivots(Query& query, Row key) {
  Predicate& predicate = *query.predicate;
  if (predicate.growing) return;
  query.pivot_key.clear();
  for (const std::uint32_t place : query.pivot_places) query.pivot_key.push_back(key[place]);
  Query& seeds = *query.by_pivots;
  prepare(seeds);
  const std::uint32_t known_keys = seeds.keys.size();
  if (seeds.keys.add(query.pivot_key) < known_keys) return;
  start(predicate);
  predicate.growing = true;
  Delta delta;
  for (Plan& plan : seeds.plans) extend(predicate, plan, query.pivot_key, delta);
  close(delta);
  predicate.growing = false;
}

void Solver::extend(Predicate& predicate, Plan& plan, Row entry, Delta& delta) {
  const std::uint32_t before = predicate.table.size();
  run(plan, entry, predicate.table, false);
  for (std::uint32_t row = before; row < predicate.table.size(); ++row) {
    delta.emplace_back(&predicate, row);
  }
}

void Solver::close(Delta& delta) {
  while (!delta.empty()) {
    const auto [predicate, row] = delta.back();
    delta.pop_back();
    for (Trigger& trigger : predicate->triggers) {
      extend(*trigger.head, trigger.plan, predicate->table[row], delta);
    }
  }
}

Cursor Solver::look_up(Query& query, Row key) {
  Predicate& predicate = *query.predicate;
  if (is_stale(predicate)) {
    if (predicate.mode == Predicate::on_demand && !key.empty()) return derive(query, key);
    if (query.by_pivots != nullptr) {
      fill_by_pivots(query, key);
    } else {
      fill(predicate);
    }
  }
  const Table& table = predicate.table;
  if (key.empty()) return {&table, nullptr, 0, table.size()};
  if (key.size() < table.width()) {
    return {&table, &query.index, query.index.last(table, query.columns, key), no_id};
  }
  const std::uint32_t row = table.find(key);
  return {&table, nullptr, row, row == no_id ? row : row + 1};
}

Cursor Solver::derive(Query& query, Row key) {
  prepare(query);
  const std::uint32_t number = query.keys.add(key);
  if (number == query.answer_ends.size()) {
    work_ += steps_to_store(key, number);
    const bool one = key.size() == query.answers.width();
    for (Plan& plan : query.plans) {
      if (run(plan, key, query.answers, one) && one) break;
    }
    query.answer_ends.push_back(query.answers.size());
  }
  return {&query.answers, nullptr, number == 0 ? 0 : query.answer_ends[number - 1],
          query.answer_ends[number]};
}

bool Solver::run(Plan& plan, Row entry, Table& rows, bool one) {
  work_ += plan.entry_work;
  for (std::size_t i = 0; i < entry.size(); ++i) {
    if (!match(plan.entry[i], entry[i], plan.slots)) return false;
  }
  bool found = false;
  std::size_t done = 0;  // the steps that hold so far
  for (;;) {
    while (done < plan.steps.size() && enter(plan, plan.steps[done])) ++done;
    if (done == plan.steps.size()) {
      for (std::size_t i = 0; i < plan.row.size(); ++i) plan.row[i] = build(plan.head[i], plan);
      if (rows.add(plan.row) >= limits_.max_instances) {
        pass_limit(plan, "the number of sentences of this relation", limits_.max_instances,
                   "--max-instances");
      }
      work_ += steps_to_store(plan.row, rows.size());
      found = true;
      done = one ? 0 : plan.deciding_steps;
    }
    while (done > 0 && (plan.steps[done - 1].once || !advance(plan, plan.steps[done - 1]))) --done;
    if (done == 0) return found;
  }
}

bool Solver::enter(Plan& plan, Step& step) {
  work_ += step.key_work;
  if (work_ > max_work_) {
    pass_limit(plan, "the number of instances tried for this rule", limits_.max_instances,
               "--max-instances");
  }
  for (std::size_t i = 0; i < step.key.size(); ++i) step.key[i] = build(step.keys[i], plan);
  if (step.query == nullptr) return (step.key[0] != step.key[1]) != step.negated;
  step.cursor = look_up(*step.query, step.key);
  return advance(plan, step) != step.negated;
}

bool Solver::advance(Plan& plan, Step& step) {
  Cursor& cursor = step.cursor;
  while (cursor.row != cursor.end) {
    work_ += step.row_work;
    const Row row = (*cursor.table)[cursor.row];
    cursor.row = cursor.index == nullptr ? cursor.row + 1 : cursor.index->previous(cursor.row);
    const auto fits_row = [&](const auto& column) {
      return match(column.second, row[column.first], plan.slots);
    };
    if (std::ranges::all_of(step.matches, fits_row)) return true;
  }
  return false;
}

bool Solver::match(const Pattern& pattern, TermId term, std::vector<TermId>& slots) const {
  switch (pattern.kind) {
    case Pattern::constant:
      return term == pattern.value;
    case Pattern::bound:
      return term == slots[pattern.value];
    case Pattern::free:
      slots[pattern.value] = term;
      return true;
    case Pattern::compound:
      break;
  }
  if (terms_.functor(term) != pattern.value) return false;
  return std::ranges::equal(
      pattern.parts, terms_.arguments(term),
      [&](const Pattern& part, TermId argument) { return match(part, argument, slots); });
}

TermId Solver::build(const Pattern& pattern, const Plan& plan) {
  if (pattern.kind == Pattern::compound) return build_compound(pattern, plan);
  return pattern.kind == Pattern::constant ? pattern.value : plan.slots[pattern.value];
}

TermId Solver::build_compound(const Pattern& pattern, const Plan& plan) {
  const std::size_t first = parts_.size();
  bool nested = false;
  for (const Pattern& part : pattern.parts) {
    const TermId argument = build(part, plan);
    nested |= terms_.is_compound(argument);
    parts_.push_back(argument);
  }
  const std::size_t known_terms = terms_.size();
  const TermId term = terms_.compound(pattern.value, std::span(parts_).subspan(first));
  work_ += steps_to_store(std::span(parts_).subspan(first), term < known_terms ? 0 : known_terms);
  parts_.resize(first);
  // Rules can nest a term deeper with each move, or double its size.
  std::uint64_t allowed = limits_.max_nesting;
  if (nested && !fits(terms_, term, allowed)) {
    pass_limit(plan, "the size of a nested term that this rule builds", limits_.max_nesting,
               "--max-nesting");
  }
  work_ += limits_.max_nesting - allowed;
  return term;
}

void Solver::pass_limit(const Plan& plan, std::string_view what, std::uint64_t limit,
                        std::string_view option) const {
  const Program& program = database_.program;
  throw limit_error(program.source, program.origins[plan.origin].span, what, limit, option);
}

}  // namespace gdlz::gdl
