#include "encode/compact/graph/tabulate.hpp"

#include <algorithm>
#include <unordered_map>

namespace gdlz::encode::compact {
namespace {

// A node's parts as a straight line of instructions, with a slot for each.
class Evaluator {
 public:
  Evaluator(const Program& program, Node root, const Nodes& leaves) : program_(program) {
    for (const Node leaf : leaves) slot_of_.emplace(leaf, slot_of_.size());
    result_ = compile(root);
    slots_.resize(slot_of_.size());
  }

  Value run(Row leaves) {
    std::ranges::copy(leaves, slots_.begin());
    for (const Instruction& instruction : code_) {
      args_.clear();
      for (const std::size_t slot : instruction.args) args_.push_back(slots_[slot]);
      slots_[instruction.slot] = apply(*instruction.node);
    }
    return slots_[result_];
  }

 private:
  struct Instruction {
    Node node;
    std::vector<std::size_t> args;
    std::size_t slot = 0;
  };

  std::size_t compile(Node node) {
    if (const auto found = slot_of_.find(node); found != slot_of_.end()) return found->second;
    Instruction instruction{node};
    for (const Node arg : node->args) instruction.args.push_back(compile(arg));
    instruction.slot = slot_of_.size();
    slot_of_.emplace(node, instruction.slot);
    return code_.emplace_back(std::move(instruction)).slot;
  }

  Value apply(const NodeData& node) const {
    if (node.kind == Kind::choose) return args_[args_[0] != 0 ? 1 : 2];
    const bool is_defined = std::ranges::find(args_, no_value) == args_.end();
    if (node.kind >= Kind::truth) return is_defined && holds(node) ? 1 : 0;
    return is_defined ? value_of(node) : no_value;
  }

  Value value_of(const NodeData& node) const {
    switch (node.kind) {
      case Kind::constant:
        return node.value;
      case Kind::lookup: {
        const std::optional<Table>& rows = program_[node.relation].rows;
        if (!rows) return no_value;
        const auto [first, last] = rows->starting_with(args_);
        return first == last ? no_value : (*rows)[first].back();
      }
      case Kind::sum: {
        Value total = node.value;
        for (std::size_t i = 0; i < args_.size(); ++i)
          total = plus(total, times(node.factors[i], args_[i]));
        return total;
      }
      case Kind::operation:
        return compute(op_of(&node), args_[0], args_[1]).value_or(no_value);
      case Kind::abs:
        return std::abs(args_[0]);
      case Kind::digit:
        return game::floor_modulo(game::floor_divide(args_[0], node.value), node.factors[0]);
      default:
        return no_value;
    }
  }

  bool holds(const NodeData& node) const {
    switch (node.kind) {
      case Kind::truth:
        return node.value != 0;
      case Kind::atom: {
        const std::optional<Table>& rows = program_[node.relation].rows;
        return rows && rows->contains(args_);
      }
      case Kind::equal:
        return args_[0] == args_[1];
      case Kind::at_most_zero:
        return args_[0] <= 0;
      case Kind::defined:
        return true;
      case Kind::negation:
        return args_[0] == 0;
      case Kind::disjunction:
        return std::ranges::find(args_, 1) != args_.end();
      default:
        return std::ranges::find(args_, 0) == args_.end();
    }
  }

  const Program& program_;
  std::unordered_map<Node, std::size_t> slot_of_;
  std::vector<Instruction> code_;
  std::vector<Value> slots_;
  std::vector<Value> args_;
  std::size_t result_ = 0;
};

}  // namespace

void for_each_result(const Program& program, const Thresholds& thresholds, Node node,
                     const Nodes& leaves, const std::function<void(Row, Value)>& visit) {
  const double size = combinations(leaves);
  if (size > thresholds.max_work()) throw TooLarge("a table for this");
  Evaluator evaluator(program, node, leaves);
  std::vector<Value> row(leaves.size());
  for (std::uint64_t number = 0; number < size; ++number) {
    std::uint64_t rest = number;
    for (std::size_t i = leaves.size(); i-- > 0; rest /= leaves[i]->values.size()) {
      row[i] = leaves[i]->values[rest % leaves[i]->values.size()];
    }
    visit(row, evaluator.run(row));
  }
}

Tabulation tabulate(const Program& program, const Thresholds& thresholds, Node formula) {
  if (formula->kind == Kind::tabulated) formula = formula->args[0];
  const Node output = output_of(formula);
  Nodes leaves = formula->leaves;
  std::erase(leaves, output);
  Rows rows{formula->leaves.size()};
  if (output == nullptr) {
    for_each_result(program, thresholds, formula, leaves, [&](Row row, Value holds) {
      if (holds != 0) rows.add(row);
    });
  } else {
    const Node term = formula->args[formula->args[0] == output ? 1 : 0];
    for_each_result(program, thresholds, term, leaves, [&](Row row, Value value) {
      if (!output->values.contains(value)) return;
      rows.add(row);
      rows.cells.push_back(value);
    });
    leaves.push_back(output);
  }
  return {std::move(leaves), Table(std::move(rows))};
}

}  // namespace gdlz::encode::compact
