#include "gdl/evaluate/database.hpp"

#include <algorithm>
#include <array>
#include <numeric>

#include "gdl/evaluate/prepare.hpp"
#include "gdl/remove_or.hpp"
#include "source/diagnostic.hpp"

namespace gdlz::gdl {
namespace {

// The solver and the planner recurse along chains of calls, so no chain may be longer.
constexpr std::uint32_t max_call_depth = 100;
// Each rule may be planned this often before `max_instances` counts.
constexpr std::uint64_t free_plans = 8;

std::uint64_t plan_size(const Terms& terms, const Rule& rule) {
  constexpr std::uint64_t size_of_a_step = 8;
  std::uint64_t size = size_of_a_step + terms.arity(rule.head);
  for (const Literal& literal : rule.body) size += size_of_a_step + terms.arity(literal.atom);
  return size;
}

Program prepared(Program program, const Limits& limits) {
  unpack(program);
  remove_or(program, limits);
  require_safety(program);
  stratify(program, limits);
  tabulate_ground_rules(program);
  return program;
}

// The fluent of a sentence like `(true (cell ?x 1))`.
std::optional<TermId> open_fluent(const Terms& terms, TermId sentence) {
  if (terms.functor(sentence) != keyword::true_ || terms.is_ground(sentence)) return std::nullopt;
  const TermId fluent = terms.arguments(sentence)[0];
  return terms.is_compound(fluent) ? std::optional(fluent) : std::nullopt;
}

}  // namespace

Query& Predicate::query(const Columns& columns) {
  const auto [entry, added] = queries.try_emplace(columns);
  Query& found = entry->second;
  if (!added) return found;
  found.predicate = this;
  found.columns = columns;
  found.keys = Table(columns.size());
  found.answers = Table(table.width());
  Columns given_pivots;
  for (std::uint32_t place = 0; place < columns.size(); ++place) {
    if (!std::ranges::binary_search(pivots, columns[place])) continue;
    given_pivots.push_back(columns[place]);
    found.pivot_places.push_back(place);
  }
  if (!given_pivots.empty()) found.by_pivots = &query(given_pivots);
  return found;
}

Database::Database(Program source_program, const Limits& limits)
    : program(prepared(std::move(source_program), limits)),
      dependencies(program),
      max_instances_(limits.max_instances),
      room_for_plans_(std::min<std::uint64_t>(limits.max_instances, no_id)) {
  for (const Relation& relation : dependencies.relations()) add_predicate(relation);
  for (const Rule& rule : program.rules) {
    add_fluent_predicates(rule);
    room_for_plans_ += free_plans * plan_size(program.terms, rule);
  }
  cut_call_chains();
}

void Database::add_predicate(const Relation& relation) {
  Predicate& predicate = predicates_.emplace_back();
  predicate.relation = &relation;
  predicate.table = Table(relation.arity);
  predicate.lifetime = relation.reads_does ? for_move : relation.reads_true ? for_state : for_game;
  const auto is_fact = [&](std::uint32_t rule) { return program.rules[rule].body.empty(); };
  if (!std::ranges::all_of(relation.rules, is_fact)) {
    predicate.mode = relation.recursive ? Predicate::whole : Predicate::on_demand;
    if (relation.recursive && !relation.is_static()) predicate.pivots = find_pivots(relation);
    return;
  }
  for (const std::uint32_t rule : relation.rules) {
    predicate.table.add(program.terms.arguments(program.rules[rule].head));
  }
}

Columns Database::find_pivots(const Relation& relation) const {
  if (dependencies.components()[relation.component].size() > 1) return {};
  Columns pivots(relation.arity);
  std::iota(pivots.begin(), pivots.end(), 0);
  for (const std::uint32_t index : relation.rules) {
    const Rule& rule = program.rules[index];
    for (const Literal* literal : recursive_calls(rule)) {
      std::erase_if(pivots, [&](std::uint32_t column) {
        return program.terms.arguments(rule.head)[column] !=
               program.terms.arguments(literal->atom)[column];
      });
    }
  }
  return pivots;
}

std::vector<const Literal*> Database::recursive_calls(const Rule& rule) const {
  std::vector<const Literal*> calls;
  for (const Literal& literal : rule.body) {
    if (dependencies.is_recursive_call(program.terms, rule.head, literal))
      calls.push_back(&literal);
  }
  return calls;
}

void Database::add_fluent_predicates(const Rule& rule) {
  for (const Literal& literal : rule.body) {
    const auto fluent = open_fluent(program.terms, literal.atom);
    if (!fluent) continue;
    const std::size_t arity = program.terms.arity(*fluent);
    Predicate& predicate = fluents_[{program.terms.functor(*fluent), arity}];
    predicate.lifetime = for_state;
    predicate.table = Table(arity);
  }
}

void Database::cut_call_chains() {
  std::vector<std::uint32_t> depths(dependencies.components().size());
  for (std::size_t number = 0; number < depths.size(); ++number) {
    const auto& component = dependencies.components()[number];
    std::uint32_t deepest = 0;
    for (const RelationId id : component) {
      for (const Use& use : dependencies[id].uses) {
        deepest = std::max(deepest, depths[dependencies[use.relation].component]);
      }
    }
    depths[number] = (deepest + 1) % max_call_depth;
    if (depths[number] != 0) continue;
    cut_points_.push_back(&predicates_[component.front()]);
    cut_points_.back()->mode = Predicate::whole;
  }
}

Predicate* Database::find(TermId name, std::size_t arity) {
  const auto id = dependencies.find(name, arity);
  return id ? &predicates_[*id] : nullptr;
}

Call Database::call(Literal literal) {
  const Terms& terms = program.terms;
  const auto fluent = open_fluent(terms, literal.atom);
  const TermId term = fluent.value_or(literal.atom);
  const auto arguments = terms.arguments(term);
  Predicate* predicate = fluent ? &fluents_.at({terms.functor(term), arguments.size()})
                                : find(terms.functor(term), arguments.size());
  return {predicate, {arguments.begin(), arguments.end()}, literal.negated};
}

void Database::charge_plan(const Rule& rule) {
  const std::uint64_t size = plan_size(program.terms, rule);
  if (size > room_for_plans_) {
    throw limit_error(program.source, program.origins[rule.origin].span,
                      "the number of ways to call this rule", max_instances_, "--max-instances");
  }
  room_for_plans_ -= size;
}

void Database::load_state(Row fluents) {
  Predicate* all = find(keyword::true_, 1);
  if (all == nullptr) return;
  const Terms& terms = program.terms;
  all->table.clear();
  for (auto& entry : fluents_) entry.second.table.clear();
  for (const TermId& fluent : fluents) {
    all->table.add({&fluent, 1});
    const auto named = fluents_.find({terms.functor(fluent), terms.arity(fluent)});
    if (named != fluents_.end()) named->second.table.add(terms.arguments(fluent));
  }
}

void Database::load_moves(Row roles, Row moves) {
  Predicate* does = find(keyword::does, 2);
  if (does == nullptr) return;
  does->table.clear();
  for (std::size_t i = 0; i < moves.size(); ++i) does->table.add(std::array{roles[i], moves[i]});
}

}  // namespace gdlz::gdl
