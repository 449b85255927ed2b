// The Lowering of `sum` and `count`.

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
  if (term.op == game::Op::sum)
    return add_up(graph_.choose(binding.condition, body, zero), binding);
  const Node counts = graph_.all({binding.condition, body});
  const Node count = add_up(graph_.choose(counts, graph_.constant(1), zero), binding);
  if (count->kind == Kind::sum && count->dynamic && count->total)
    counts_any_[count] = graph_.exists(binding.variables, counts);
  return count;
}

// `count(...) = 0`, `count(...) >= 1` and the like need no counting. Null for any other comparison.
Node Lowering::as_quantifier(game::Op op, const Nodes& args) {
  for (const int side : {0, 1}) {
    const auto any = counts_any_.find(args[side]);
    if (any == counts_any_.end() || args[1 - side]->kind != Kind::constant) continue;
    const auto holds_at = [&](Value count) {
      Nodes known = args;
      known[side] = graph_.constant(count);
      return is_true(compare(op, known[0], known[1]));
    };
    const bool if_none = holds_at(0);
    const std::vector<Value> counts = args[side]->values.list();
    if (counts[0] == 0 && std::ranges::count(counts, if_none, holds_at) == 1)
      return if_none ? graph_.negate(any->second) : any->second;
  }
  return nullptr;
}

Node Lowering::add_up(Node summand, const Binding& binding) {
  // From this many summands on, one helper computes them all.
  constexpr std::size_t min_shared = 5;
  Nodes variables = binding.variables;
  std::erase_if(variables, [](Node node) { return node->kind != Kind::variable; });
  Node sparse = sum_by_move(shop, moves, summand, variables);
  if (sparse == nullptr) sparse = sum_by_rank(shop, summand, variables);
  if (sparse != nullptr) summand = sparse;
  const auto instances =
      graph_.instances(variables, sparse != nullptr ? graph_.truth(true) : binding.condition,
                       shop.budget.limits.max_rules / 10);
  if (!instances) throw TooLarge("the work of encoding this sum");

  double parameters = 1;
  for (const Node variable : summand->variables) parameters *= variable->values.size();
  const bool is_shared = instances->size() >= min_shared && summand->dynamic &&
                         summand->kind != Kind::sum && summand->values.size() <= shop.budget.step &&
                         parameters <= 10 * shop.budget.table;
  const Node shared = is_shared ? shop.step(summand, summand->values) : summand;
  std::vector<Addend> addends;
  for (const Replacements& instance : *instances) {
    const Node own = graph_.substitute(summand, instance);
    addends.push_back(
        {1, is_simple(own) || !own->dynamic ? own : graph_.substitute(shared, instance)});
  }
  return graph_.sum(addends);
}

}  // namespace gdlz::encode::compact
