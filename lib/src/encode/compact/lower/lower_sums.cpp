// The Lowering of `sum` and `count`.

#include <algorithm>
#include <utility>

#include "encode/compact/lower/lowering.hpp"
#include "encode/compact/lower/sparse_sums.hpp"

namespace gdlz::encode::compact {

Node Lowering::total(const game::Expr& term) {
  // From this many summands on, one helper computes them all.
  constexpr std::size_t min_shared = 5;
  const Binding binding = bind(term.binders);
  const Node zero = graph_.constant(0);
  const bool was_in_sum = std::exchange(is_in_sum_, true);
  const Node body = lower(*term.args[0]);
  is_in_sum_ = was_in_sum;
  Node summand = term.op == game::Op::sum ? graph_.choose(binding.condition, body, zero)
                                          : graph_.choose(graph_.all({binding.condition, body}),
                                                          graph_.constant(1), zero);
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
