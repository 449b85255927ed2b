// The Lowering of sets and binders.

#include <numeric>

#include "encode/compact/lower/lowering.hpp"

namespace gdlz::encode::compact {

using SetKind = game::SetExpr::Kind;

Binding Lowering::bind(std::span<const game::Binder> binders) {
  Binding binding;
  Nodes conditions;
  for (const game::Binder& binder : binders) {
    Nodes tuple;
    for (const game::LocalId local : binder.locals) {
      locals_[local] =
          graph_.variable(game_.locals[local].name, column_values(binder.set, tuple.size()));
      tuple.push_back(locals_[local]);
    }
    conditions.push_back(member(binder.set, tuple));
    binding.variables.insert(binding.variables.end(), tuple.begin(), tuple.end());
  }
  binding.condition = graph_.all(conditions);
  return binding;
}

Values Lowering::column_values(const game::SetExpr& set, std::size_t column) {
  if (set.kind == SetKind::constant) return Values::of(set.constant, column);
  const Nodes items = lower_all(set.items);
  Values values;
  if (set.kind == SetKind::list) {
    for (std::size_t i = column; i < items.size(); i += set.width)
      values = unite(values, items[i]->values);
    return values;
  }
  const Values& low = items[0]->values;
  const Values& high = items[1]->values;
  const Values& step = items[2]->values;
  if (low.empty() || high.empty() || step.empty()) return values;
  return Values::range(low.min(), high.max(),
                       std::gcd(low.stride(), std::gcd(step.min(), step.stride())));
}

Node Lowering::member(const game::SetExpr& set, const Nodes& tuple) {
  if (set.kind == SetKind::constant) {
    if (set.constant.empty()) return graph_.truth(false);
    if (set.width == 1) return graph_.within(tuple[0], Values::of(set.constant));
    if (set.name.empty() || !named_sets_.contains(set.name)) {
      named_sets_[set.name] = builder.program.table(
          Table(set.constant), set.name.empty() ? "listed" : set.name, builder.origin);
    }
    return graph_.atom(named_sets_[set.name], tuple);
  }
  const Nodes items = lower_all(set.items);
  if (set.kind == SetKind::list) {
    Nodes rows;
    for (std::size_t first = 0; first < items.size(); first += set.width)
      rows.push_back(graph_.all_equal(tuple, std::span(items).subspan(first)));
    return graph_.any(rows);
  }
  const Node value = graph_.integer_part(tuple[0]);
  const Node zero = graph_.constant(0);
  const Node beyond = graph_.operation(Op::modulo, graph_.subtract(value, items[0]), items[2]);
  return graph_.all({graph_.at_most(items[0], value), graph_.at_most(value, items[1]),
                     graph_.less(zero, items[2]), graph_.equal(beyond, zero)});
}

}  // namespace gdlz::encode::compact
