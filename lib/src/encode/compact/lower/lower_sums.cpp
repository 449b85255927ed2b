// The Lowering of `sum` and `count`.

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "encode/compact/lower/lowering.hpp"
#include "encode/compact/lower/sparse_sums.hpp"

namespace gdlz::encode::compact {

Node Lowering::total(const game::Expr& term) {
  const Binding binding = bind(term.binders);
  const Node zero = graph_.constant(0);
  const bool was_in_sum = std::exchange(is_in_sum_, true);
  const Node body = lower(*term.args[0]);
  is_in_sum_ = was_in_sum;
  const bool is_count = term.op == Op::count;
  const Node counts = is_count ? graph_.all({binding.condition, body}) : binding.condition;
  const Node summand = graph_.choose(counts, is_count ? graph_.constant(1) : body, zero);
  Node sum = tally(term, summand, binding.variables);
  if (sum == nullptr) sum = add_up(summand, binding);
  if (is_count && sum->kind != Kind::choose && sum->dynamic && sum->total)
    counted_[sum] = {binding.variables, counts};
  return sum;
}

// Whether the count reaches `bound`, or null if that is better told by adding up. The j-th instance
// to hold is one that comes after a (j - 1)-th, so a network needs no gate for those that do not.
Node Lowering::reaches(const Binding& counted, Node bound, Value greatest) {
  Nodes variables = counted.variables;
  std::erase_if(variables, is_constant);
  Nodes ways = {graph_.at_most_zero(bound),
                graph_.all({graph_.equal(bound, graph_.constant(1)),
                            graph_.exists(variables, counted.condition)})};
  if (intersect(bound->values, Values::range(2, greatest)).empty()) return graph_.any(ways);

  const auto ranking = rank_instances(builder, conjuncts(counted.condition), variables);
  if (!ranking) return nullptr;
  const Node rank = ranking->rank;
  const auto size = static_cast<Value>(rank->values.size());
  const Value levels = std::min(size, bound->values.max());
  const Node holds = graph_.exists(variables, ranking->condition);
  if (size > (levels > 2 ? Thresholds::chained_instances : 2 * Thresholds::chained_instances) ||
      combinations(holds->variables) > builder.thresholds.sparse())
    return nullptr;
  const Node first = builder.helper(holds, "counted", RelationKind::step);
  Node last = first;
  for (Value level = 2; level <= levels; ++level) {
    const Node earlier = graph_.variable("earlier", rank->values);
    const Node follows = graph_.exists(
        {earlier},
        graph_.all({graph_.substitute(last, {{rank, earlier}}), graph_.less(earlier, rank)}));
    last = builder.helper(graph_.all({follows, first}), fmt::format("counted_{}", level),
                          RelationKind::step);
    ways.push_back(
        graph_.all({graph_.equal(bound, graph_.constant(level)), graph_.exists({rank}, last)}));
  }
  return graph_.any(ways);
}

// A comparison of a short count with a static term needs no adding up. Null for any other.
Node Lowering::as_quantifier(game::Op op, Nodes args) {
  const int side = args[0]->dynamic ? 0 : 1;
  Node guard = graph_.truth(true);
  if (args[side]->kind == Kind::choose && args[side]->args[2] == graph_.undefined()) {
    guard = args[side]->args[0];
    args[side] = args[side]->args[1];
  }
  const auto counted = counted_.find(args[side]);
  const Node other = args[1 - side];
  if (counted == counted_.end() || other->dynamic || other->values.empty() ||
      other->values.has_symbols())
    return nullptr;
  const auto holds_if_over_by = [&](Value excess) {
    Nodes known(2, graph_.constant(0));
    known[side] = graph_.constant(excess);
    return is_true(compare(op, known[0], known[1]));
  };
  // The test changes where the count reaches the term, or passes it, or at both.
  Nodes changes;
  for (const Value excess : {0, 1}) {
    if (holds_if_over_by(excess) == holds_if_over_by(excess - 1)) continue;
    const Node bound = graph_.add(other, graph_.constant(excess));
    // A tally is one read.
    if (args[side]->kind == Kind::read && bound->values.max() > 1) return nullptr;
    const Node reached = reaches(counted->second, bound, args[side]->values.max());
    if (reached == nullptr) return nullptr;
    changes.push_back(holds_if_over_by(excess) ? reached : graph_.negate(reached));
  }
  const Node test = holds_if_over_by(0) ? graph_.all(changes) : graph_.any(changes);
  return graph_.all({guard, graph_.defined(other), test});
}

// Such as the number that a list of pairs gives to a symbol: all summands read the same few values.
bool Lowering::is_one_table(Node summand, const Nodes& variables) const {
  Nodes inputs = summand->leaves;
  std::erase_if(inputs, [&](Node leaf) { return contains(variables, leaf); });
  const auto varies = [&](Node input) { return mentions_any(input, variables); };
  return summand->pure && std::ranges::none_of(inputs, varies) &&
         combinations(inputs) <= builder.thresholds.fused;
}

Node Lowering::add_up(Node summand, const Binding& binding) {
  Nodes variables = binding.variables;
  std::erase_if(variables, [](Node node) { return !is_variable(node); });

  Node sparse = sum_by_move(builder, moves, summand, variables);
  if (sparse == nullptr) sparse = sum_by_rank(builder, summand, variables);
  if (sparse != nullptr) summand = sparse;
  const auto instances =
      graph_.instances(variables, sparse != nullptr ? graph_.truth(true) : binding.condition,
                       builder.thresholds.limits.max_rules / 10);
  if (!instances) throw TooLarge("the work of encoding this sum");

  // One helper computes all the summands.
  const double parameters = combinations(summand->variables);
  const bool is_shared = instances->size() > Thresholds::max_copies &&
                         !is_one_table(summand, variables) && summand->dynamic &&
                         summand->kind != Kind::sum &&
                         summand->values.size() <= builder.thresholds.step &&
                         parameters <= builder.thresholds.sparse();
  const Node shared = is_shared ? builder.step(summand, summand->values) : summand;
  std::vector<Addend> addends;
  for (const Replacements& instance : *instances) {
    const Node own = graph_.substitute(summand, instance);
    addends.push_back(
        {1, is_simple(own) || !own->dynamic ? own : graph_.substitute(shared, instance)});
  }
  return graph_.sum(addends);
}

}  // namespace gdlz::encode::compact
