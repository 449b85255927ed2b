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
  const bool is_count = term.op == Op::count;
  const Node counts = is_count ? graph_.all({binding.condition, body}) : binding.condition;
  const Node summand = graph_.choose(counts, is_count ? graph_.constant(1) : body, zero);
  Node sum = tally(term, summand, binding.variables);
  if (sum == nullptr) sum = add_up(summand, binding);
  if (is_count && sum->kind != Kind::choose && sum->dynamic && sum->total)
    counted_[sum] = {binding.variables, counts};
  return sum;
}

// Null unless the state or the move lists the instances, and a network can have a gate for each
// pair.
Node Lowering::holds_twice(const Binding& counted) {
  const auto lists = [&](Node part) {
    const RelationKind kind = builder.program[part->relation].kind;
    return part->kind == Kind::atom && (kind == RelationKind::fluent || kind == RelationKind::does);
  };
  Nodes both = counted.variables;
  Nodes same;
  Replacements second;
  for (const Node variable : counted.variables) {
    if (!is_variable(variable)) continue;
    both.push_back(second[variable] = graph_.variable(variable->name, variable->values));
    same.push_back(graph_.equal(variable, both.back()));
  }
  if (combinations(counted.variables) > Thresholds::small_domain ||
      std::ranges::none_of(conjuncts(counted.condition), lists))
    return nullptr;
  return graph_.exists(both,
                       graph_.all({counted.condition, graph_.substitute(counted.condition, second),
                                   graph_.negate(graph_.all(same))}));
}

// A test that tells apart only none, one and more needs no counting. Null for any other.
Node Lowering::as_quantifier(game::Op op, const Nodes& args) {
  const int side = is_constant(args[0]) ? 1 : 0;
  const auto counted = counted_.find(args[side]);
  if (counted == counted_.end() || !is_constant(args[1 - side])) return nullptr;
  const auto at = [&](Value count) {
    Nodes known = args;
    known[side] = graph_.constant(count);
    return compare(op, known[0], known[1]);
  };
  for (Value count = 3; count <= args[side]->values.max(); ++count) {
    if (at(count) != at(2)) return nullptr;
  }
  const Node once = graph_.exists(counted->second.variables, counted->second.condition);
  const Node twice = at(1) == at(2) ? once : holds_twice(counted->second);
  if (twice == nullptr) return nullptr;
  // The test changes at most twice, as `count(...) = 1` does.
  Nodes changes;
  if (at(0) != at(1)) changes.push_back(is_true(at(1)) ? once : graph_.negate(once));
  if (at(1) != at(2)) changes.push_back(is_true(at(2)) ? twice : graph_.negate(twice));
  if (changes.empty()) return at(1);
  return is_true(at(1)) ? graph_.all(changes) : graph_.any(changes);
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
