#include "encode/compact/tuning/tuner.hpp"

#include <algorithm>
#include <array>
#include <set>

namespace gdlz::encode::compact {
namespace {

// Such as the tests of a board's cells. A sample would favour one of them only by chance.
bool are_alike(const Rule& rule, std::size_t first, std::size_t second) {
  const Literal& one = rule.body[first];
  const Literal& other = rule.body[second];
  return one.relation == other.relation && one.negated == other.negated && is_ground(one) &&
         is_ground(other);
}

}  // namespace

Tuner::Tuner(Program& program, std::span<const Value> agents, const Playouts& playouts,
             std::int64_t steps, const Ordering& ordering)
    : program_(program),
      ordering_(ordering),
      prover_(program, steps, ordering),
      workload_(program, agents, playouts, prover_) {}

std::optional<double> Tuner::cost_of_a_move() const {
  if (workload_.cost() == 0) return std::nullopt;
  return workload_.per_move(workload_.cost() - saved_);
}

// Callers come first, so that a helper is tuned for the queries that it will get.
void Tuner::run() {
  if (!cost_of_a_move()) return;
  std::vector<RelationId> waiting = program_.in_use();
  while (!waiting.empty() && prover_.steps_left() > 0) {
    const RelationId id = waiting.back();
    waiting.pop_back();
    const RelationId known = program_.size();
    tune_relation(id);
    for (RelationId added = known; added < program_.size(); ++added) waiting.push_back(added);
  }
}

void Tuner::tune_relation(RelationId id) {
  Relation& relation = program_[id];
  if (relation.rules.empty() || !relation.dynamic) return;
  queries_ = workload_.queries_on(id);
  if (queries_.empty() || (ordering_ && is_derived(relation.kind) && !order_for_callers(relation)))
    return;
  Rules tuned;
  for (const Rule& rule : relation.rules) improve(rule, tuned);
  relation.rules = std::move(tuned);
}

// The one order that a helper can have, from those that its queries were priced with. Says whether
// the steps lasted.
bool Tuner::order_for_callers(Relation& relation) {
  std::set<Mode> modes;
  for (const Prover::Query* query : queries_) {
    modes.insert(query->mode());
    saved_ += Prover::release(query->trace);
  }
  for (Rule& rule : relation.rules) {
    std::optional<Version> best;
    for (const Mode& mode : modes) {
      const Prover::Cost to_beat = best ? best->cost : std::numeric_limits<Prover::Cost>::max();
      if (auto better =
              if_cheaper({ordering_(rule, mode)}, to_beat, Thresholds::parts_for_an_order))
        best = std::move(better);
    }
    if (!best) return false;
    rule = best->rules[0];
    saved_ -= Prover::hold(best->trace);
  }
  return true;
}

void Tuner::improve(const Rule& rule, Rules& tuned) {
  auto trace = rule.body.size() <= Thresholds::long_body ? prover_.trace({&rule, 1}, queries_)
                                                         : std::nullopt;
  if (!trace) return tuned.push_back(rule);
  Version best{{rule}, std::move(*trace)};
  const Prover::Cost before = best.cost = Prover::release(best.trace);
  const bool matters = best.cost > 2 * workload_.cost() / Thresholds::parts_for_an_order;
  if (matters) reorder(best);
  const bool is_rewritten = matters && !ordering_ && rewrite(best);
  saved_ += before - Prover::hold(best.trace);
  if (!is_rewritten) return tuned.push_back(std::move(best.rules[0]));
  for (const Rule& part : best.rules) improve(part, tuned);
}

// The version, if it saves that share of the whole cost over `cost`.
std::optional<Tuner::Version> Tuner::if_cheaper(Rules rules, Prover::Cost cost,
                                                Prover::Cost parts) {
  const Prover::Cost limit = cost - 1 - workload_.cost() / parts;
  auto trace = prover_.trace(rules, queries_, limit);
  if (!trace) return std::nullopt;
  const Prover::Cost own = Prover::hold(*trace);
  Prover::release(*trace);
  if (own > limit) return std::nullopt;
  return Version{std::move(rules), std::move(*trace), own};
}

void Tuner::reorder(Version& best) {
  std::set<std::vector<Literal>> tried = {best.rules[0].body};
  const std::size_t size = best.rules[0].body.size();
  const std::size_t places = size <= Thresholds::searched_body ? size : 1;
  for (Prover::Cost before = 0; before != best.cost && prover_.steps_left() > 0;) {
    before = best.cost;
    for (std::size_t move = 0; move < places * size; ++move) {
      if (are_alike(best.rules[0], move % size, move / size)) continue;
      Rule moved = with_literal_moved(best.rules[0], move % size, move / size);
      if (!tried.insert(moved.body).second) continue;
      if (auto better = if_cheaper({std::move(moved)}, best.cost, Thresholds::parts_for_an_order))
        best = std::move(*better);
    }
  }
}

bool Tuner::rewrite(Version& best) {
  if (prover_.steps_left() <= 0) return false;
  const Rule rule = best.rules[0];
  const Prover::Cost before = best.cost;
  const auto consider = [&](Rules& rules) {
    const bool is_longer =
        rules.size() > 1 || (!rules.empty() && rules[0].body.size() > rule.body.size() + 2);
    const Prover::Cost lots = 1 + std::ssize(rules) / Thresholds::rules_in_a_lot;
    const Prover::Cost parts =
        is_longer ? Thresholds::parts_for_more_text / lots : Thresholds::parts_for_an_order;
    auto version = if_cheaper(std::move(rules), before, parts);
    return version && version->cost < best.cost ? version : std::nullopt;
  };
  std::array rewrites = {groundings(program_, rule), inversions(program_, rule),
                         searches_in_parts(program_, rule), screenings(program_, rule)};
  for (std::vector<Rules>& of_one_kind : rewrites) {
    for (Rules& rules : of_one_kind) {
      if (auto better = consider(rules)) best = std::move(*better);
    }
  }
  for (Rules& rules : unfoldings(program_, rule)) {
    auto better = consider(rules);
    if (better && keeps_network_small(rule, better->rules)) best = std::move(*better);
  }
  return best.cost < before;
}

bool Tuner::keeps_network_small(const Rule& rule, const Rules& replacement) const {
  const auto gates = count_gates(program_, {&rule, 1}, Thresholds::unfolded_gates);
  return gates && count_gates(program_, replacement, *gates + *gates / 2 + Thresholds::free_gates);
}

}  // namespace gdlz::encode::compact
