#include "encode/compact/arithmetic/decompose.hpp"

#include <algorithm>

namespace gdlz::encode::compact {
namespace {

struct Operands {
  Node first = nullptr;
  Node last = nullptr;
  Nodes variables;
  Node output = nullptr;  // null for a test
  Node computed = nullptr;
};

std::optional<Operands> find_operands(const Thresholds& thresholds, Node comparison) {
  Operands found{.output = output_of(comparison), .computed = comparison};
  if (found.output != nullptr) {
    found.computed = comparison->args[comparison->args[0] == found.output ? 1 : 0];
    if (found.output->dynamic || found.computed->values.size() > thresholds.digit())
      return std::nullopt;
  }
  Nodes reads;
  double variants = 1;
  for (const Node leaf : found.computed->leaves) {
    (leaf->dynamic ? reads : found.variables).push_back(leaf);
    if (!leaf->dynamic) variants *= leaf->values.size();
  }
  const auto is_plain = [](Node read) {
    return read->values.is_range() && read->values.stride() == 1;
  };
  const double size = table_size(comparison);
  if (reads.size() != 2 || !std::ranges::all_of(reads, is_plain) ||
      variants > Thresholds::max_copies || size / variants <= thresholds.table ||
      size > thresholds.table * thresholds.base)
    return std::nullopt;
  std::ranges::stable_sort(reads, {}, [](Node read) { return read->values.size(); });
  found.first = reads[0];
  found.last = reads[1];
  return found;
}

// By the first value and the last one's tens, the rows of: its digit, the variables, the output.
std::map<std::pair<Value, Value>, Rows> find_cases(const ProgramBuilder& builder,
                                                   const Operands& operands) {
  Nodes leaves = {operands.first, operands.last};
  leaves.insert(leaves.end(), operands.variables.begin(), operands.variables.end());
  const Value base = builder.thresholds.base;
  std::map<std::pair<Value, Value>, Rows> cases;
  std::vector<Value> row;
  builder.graph.for_each_result(operands.computed, leaves, [&](Row values, Value result) {
    if (operands.output != nullptr ? !operands.output->values.contains(result) : result == 0)
      return;
    row.assign(values.begin() + 1, values.end());
    row[0] = game::floor_modulo(values[1], base);
    if (operands.output != nullptr) row.push_back(result);
    cases.try_emplace({values[0], game::floor_divide(values[1], base)}, Rows{row.size()})
        .first->second.add(row);
  });
  return cases;
}

}  // namespace

Node decompose(ProgramBuilder& builder, Node comparison) {
  const auto operands =
      comparison->pure ? find_operands(builder.thresholds, comparison) : std::nullopt;
  if (!operands) return nullptr;
  std::map<Rows, Value> numbers;
  Rows case_for{3};
  Rows results;
  for (const auto& [key, rows] : find_cases(builder, *operands)) {
    const auto [entry, is_new] = numbers.try_emplace(rows, numbers.size());
    case_for.add(std::vector{key.first, key.second, entry->second});
    results.width = 1 + rows.width;
    for (std::size_t i = 0; is_new && i < rows.size; ++i) {
      results.cells.push_back(entry->second);
      results.add(rows[i]);
    }
  }
  Graph& graph = builder.graph;
  if (numbers.empty()) return graph.truth(false);
  if (results.size > builder.thresholds.fused) return nullptr;

  const auto part = [&](Op operation) {
    return graph.operation(operation, operands->last, graph.constant(builder.thresholds.base));
  };
  const auto atom = [&](Rows rows, const char* name, Nodes args) {
    return graph.atom(builder.program.table(Table(std::move(rows)), name, builder.origin),
                      std::move(args));
  };
  const Node number =
      graph.variable("case", Values::range(0, static_cast<Value>(numbers.size()) - 1));
  const Node chosen = atom(std::move(case_for), "case_for",
                           {operands->first, builder.table_step(part(Op::divide)), number});
  Nodes args = {number, part(Op::modulo)};
  args.insert(args.end(), operands->variables.begin(), operands->variables.end());
  if (operands->output != nullptr) args.push_back(operands->output);
  return graph.exists({number}, graph.all({builder.helper(chosen, "case", RelationKind::step),
                                           atom(std::move(results), "in_case", args)}));
}

}  // namespace gdlz::encode::compact
