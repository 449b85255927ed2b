#include "encode/compact/tuning/tuner.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "encode/compact/tuning/forecast.hpp"
#include "encode/compact/tuning/rewrites.hpp"
#include "encode/compact/tuning/turn_guards.hpp"
#include "encode/compact/tuning/workload.hpp"

namespace gdlz::encode::compact {
namespace {

// Such as the tests of a board's cells. A sample would favour one of them only by chance.
bool are_alike(const Rule& rule, std::size_t first, std::size_t second) {
  const Literal& one = rule.body[first];
  const Literal& other = rule.body[second];
  return one.relation == other.relation && one.negated == other.negated && is_ground(one) &&
         is_ground(other);
}

// One pass over the rules, which keeps each change that makes the sampled play cheaper.
class Tuner {
 public:
  Tuner(Program& program, const Thresholds& thresholds, const Playouts& playouts)
      : program_(program),
        thresholds_(thresholds),
        prover_(program, std::clamp(Thresholds::tuning_moves * playouts.steps_of_a_move(),
                                    Thresholds::min_tuning_steps, Thresholds::max_tuning_steps)),
        workload_(program, playouts, prover_),
        network_(program, playouts),
        whole_network_(network_.total()) {}

  // Callers come first, so that a helper is tuned for the queries that it will get.
  void run() {
    std::vector<RelationId> waiting = program_.in_use();
    while (workload_.cost() > 0 && !waiting.empty() && prover_.steps_left() > 0) {
      const RelationId id = waiting.back();
      waiting.pop_back();
      const RelationId known = program_.size();
      tune_relation(id);
      for (RelationId added = known; added < program_.size(); ++added) waiting.push_back(added);
    }
  }

 private:
  using Cost = Prover::Cost;

  // Rules that stand for one, and what they add to the prover's cost of all others.
  struct Version {
    Rules rules;
    Prover::Trace trace;
    Cost cost = 0;
  };

  void tune_relation(RelationId id) {
    Relation& relation = program_[id];
    if (relation.rules.empty() || !relation.dynamic) return;
    queries_ = workload_.queries_on(id);
    if (queries_.empty()) return;
    merge_rules(relation.rules);
    Rules tuned;
    for (const Rule& rule : relation.rules) improve(rule, Thresholds::ground_rules, tuned);
    relation.rules = std::move(tuned);
  }

  void merge_rules(Rules& rules) {
    if (rules.size() > Thresholds::unfolded_rules) return;
    for (std::size_t i = 0; i < rules.size(); ++i) {
      for (std::size_t j = rules.size() - 1; j > i; --j) {
        const std::optional<Rule> one = merged(program_, rules[i], rules[j]);
        const Rules both = one ? Rules{rules[i], rules[j]} : Rules{};
        const auto trace = one ? prover_.trace(both, queries_) : std::nullopt;
        if (!one || !trace) continue;
        const NetworkCost before = network_.cost_with_helpers(both);
        const NetworkCost after = network_.cost_with_helpers({&*one, 1});
        const auto version = if_cheaper({*one}, Prover::release(*trace) - price(before, after),
                                        Thresholds::parts_for_a_network);
        Prover::hold(version ? version->trace : *trace);
        if (!version) continue;
        whole_network_ = replaced(before, after);
        rules[i] = *one;
        rules.erase(rules.begin() + j);
      }
    }
  }

  // The rule may become so many. With no limit, the search would fit the rules to the sample.
  void improve(const Rule& rule, std::size_t most, Rules& tuned) {
    auto trace = rule.body.size() <= Thresholds::long_body ? prover_.trace({&rule, 1}, queries_)
                                                           : std::nullopt;
    if (!trace) return tuned.push_back(rule);
    Version best{{rule}, std::move(*trace)};
    best.cost = Prover::release(best.trace);
    const Cost noticeable = 2 * workload_.cost() / Thresholds::parts_for_an_order;
    if (best.cost > noticeable) reorder(best);
    const NetworkCost wired = network_.cost_with_helpers(best.rules);
    const bool is_rewritten =
        best.cost - price(wired, {}) > noticeable && rewrite(best, wired, most);
    Prover::hold(best.trace);
    if (!is_rewritten) return tuned.push_back(std::move(best.rules[0]));
    for (const Rule& part : best.rules) improve(part, most / best.rules.size(), tuned);
  }

  // The version, if it saves that share of the whole cost over `cost`.
  std::optional<Version> if_cheaper(Rules rules, Cost cost, Cost parts) {
    const Cost limit = cost - 1 - workload_.cost() / parts;
    auto trace = prover_.trace(rules, queries_, limit);
    if (!trace) return std::nullopt;
    const Cost own = Prover::hold(*trace);
    Prover::release(*trace);
    if (own > limit) return std::nullopt;
    return Version{std::move(rules), std::move(*trace), own};
  }

  void reorder(Version& best) {
    std::set<std::vector<Literal>> tried = {best.rules[0].body};
    const std::size_t size = best.rules[0].body.size();
    const std::size_t places = size <= Thresholds::searched_body ? size : 1;
    for (Cost before = 0; before != best.cost && prover_.steps_left() > 0;) {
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

  // `wired` is what the rule costs in a network.
  bool rewrite(Version& best, const NetworkCost& wired, std::size_t most) {
    if (prover_.steps_left() <= 0) return false;
    const Rule rule = best.rules[0];
    const Cost before = best.cost;
    const auto is_too_large = [&](const Rule& one) {
      return network_.assignments(one) >
             std::max(network_.assignments(rule), Thresholds::rule_assignments);
    };
    Cost least = before;
    const auto consider = [&](std::vector<Rules> ways, Cost highest_price) {
      for (Rules& rules : ways) {
        if (rules.size() > most) continue;
        const Cost in_network = price(wired, network_.cost_with_helpers(rules));
        if (in_network > highest_price) continue;
        const Cost parts = parts_to_save(rule, rules);
        auto version = if_cheaper(std::move(rules), before - in_network, parts);
        if (!version || version->cost + in_network >= least ||
            std::ranges::any_of(version->rules, is_too_large))
          continue;
        least = version->cost + in_network;
        best = std::move(*version);
      }
    };
    consider(turn_guards(program_, rule), before);
    consider(groundings(program_, rule), before);
    consider(inversions(program_, rule), before);
    consider(searches_in_parts(program_, rule), before);
    consider(unfoldings(program_, rule), before);
    // These are for the network's sake alone.
    if (const Cost gain = -workload_.cost() / Thresholds::parts_for_a_network;
        price(wired, {}) < gain) {
      consider(tabulations(program_, rule), gain);
      consider(factorings(program_, rule), gain);
    }
    if (least == before) return false;
    whole_network_ = replaced(wired, network_.cost_with_helpers(best.rules));
    return true;
  }

  static Cost parts_to_save(const Rule& rule, const Rules& rules) {
    const bool is_longer =
        rules.size() > 1 || (!rules.empty() && rules[0].body.size() > rule.body.size() + 2);
    const Cost lots = 1 + std::ssize(rules) / Thresholds::rules_in_a_lot;
    return is_longer ? Thresholds::parts_for_more_text / lots : Thresholds::parts_for_an_order;
  }

  NetworkCost replaced(const NetworkCost& before, const NetworkCost& after) const {
    return {std::max(whole_network_.components - before.components, 0.0) + after.components,
            std::max(whole_network_.events - before.events, 0.0) + after.events};
  }

  // A change to a part of the network, as the change to the prover's cost that weighs as much.
  Cost price(const NetworkCost& before, const NetworkCost& after) const {
    const double share = loss(replaced(before, before), replaced(before, after), thresholds_);
    return std::isfinite(share) ? static_cast<Cost>(share * workload_.cost()) : 0;
  }

  Program& program_;
  const Thresholds& thresholds_;
  Prover prover_;
  Workload workload_;
  Network network_;
  NetworkCost whole_network_;
  std::vector<Prover::Query*> queries_;  // on the relation in hand
};

}  // namespace

void tune(Program& program, const Thresholds& thresholds) {
  tune_for(program, thresholds, play_at_random(program));
}

void tune_for(Program& program, const Thresholds& thresholds, const Playouts& playouts) {
  Tuner(program, thresholds, playouts).run();
}

}  // namespace gdlz::encode::compact
