// The Splitter's short cut for a test on two large values, whatever its arithmetic.

#include <algorithm>

#include "encode/compact/graph/tabulate.hpp"
#include "encode/compact/rules/splitter.hpp"

namespace gdlz::encode::compact {

// All the leaves but the last one's lowest digit say which of a few tests that digit must pass.
// Null if there are not few.
Node Splitter::decompose(Node comparison) {
  const double size = table_size(comparison);
  Nodes leaves = comparison->leaves;
  if (!comparison->pure || output_of(comparison) != nullptr || leaves.size() != 2 ||
      size <= budget_.table || size > budget_.table * budget_.base) {
    return nullptr;
  }
  const auto is_plain = [](Node leaf) {
    return leaf->dynamic && leaf->values.is_range() && leaf->values.stride() == 1;
  };
  if (!std::ranges::all_of(leaves, is_plain)) return nullptr;
  std::ranges::stable_sort(leaves, {}, [](Node leaf) { return leaf->values.size(); });

  const std::vector<Value> outcomes = evaluate(shop_.program, budget_, comparison, leaves);
  std::map<std::pair<Value, Value>, std::vector<Value>> passing;  // digits, by the rest
  auto outcome = outcomes.begin();
  for (const Value first : leaves[0]->values.list()) {
    for (const Value last : leaves[1]->values.list()) {
      std::vector<Value>& digits = passing[{first, game::floor_divide(last, budget_.base)}];
      if (*outcome++ != 0) digits.push_back(game::floor_modulo(last, budget_.base));
    }
  }
  std::map<std::vector<Value>, Value> tests;
  Rows test_of{3};
  Rows passes{2};
  for (const auto& [rest, digits] : passing) {
    if (digits.empty()) continue;
    const auto [test, is_new] = tests.try_emplace(digits, tests.size());
    test_of.add(std::vector{rest.first, rest.second, test->second});
    for (std::size_t i = 0; is_new && i < digits.size(); ++i)
      passes.add(std::vector{test->second, digits[i]});
  }
  if (passes.size > budget_.fused) return nullptr;

  const auto part = [&](Operation operation) {
    return graph_.operation(operation, leaves[1], graph_.constant(budget_.base));
  };
  const auto table = [&](Rows rows, const char* name) {
    return shop_.program.table(Table(std::move(rows)), name, shop_.origin);
  };
  const Node test = graph_.variable("test", Values::range(0, static_cast<Value>(tests.size()) - 1));
  const Node chosen = graph_.atom(table(std::move(test_of), "test_for"),
                                  {leaves[0], shop_.table_step(part(Operation::divide)), test});
  return graph_.exists({test}, graph_.all({shop_.helper(chosen, "test", Role::step),
                                           graph_.atom(table(std::move(passes), "passes"),
                                                       {test, part(Operation::modulo)})}));
}

}  // namespace gdlz::encode::compact
