

#include <algorithm>
#include <set>
#include <unordered_map>

#include "encode/compact/graph/graph.hpp"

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
    for (std::size_t i = 0; i < leaves.size(); ++i) slots_[i] = leaves[i];
    for (const Instruction& instruction : code_) {
      args_ = {operands_.data(), instruction.args.size()};
      for (std::size_t i = 0; i < args_.size(); ++i) operands_[i] = slots_[instruction.args[i]];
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
    operands_.resize(std::max(operands_.size(), node->args.size()));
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
          total = plus(total, node.factors[i] == 1 ? args_[i] : times(node.factors[i], args_[i]));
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
  std::vector<Value> operands_;
  Row args_;  // of the instruction in hand
  std::size_t result_ = 0;
};

}  // namespace

std::optional<Table> Graph::reached_rows(const Nodes& leaves) const {
  // For each leaf, the columns of the states that it may read.
  std::vector<std::vector<std::size_t>> sources(leaves.size());
  for (std::size_t i = 0; i < leaves.size(); ++i) {
    for (std::size_t column = 0; column < states_.leaves.size(); ++column) {
      const Node slot = states_.leaves[column];
      const auto fits = [](Node key, Node own) { return key->values.contains(own->value); };
      if (slot->kind == Kind::read && slot->relation == leaves[i]->relation &&
          std::ranges::equal(leaves[i]->args, slot->args, fits))
        sources[i].push_back(column);
    }
  }
  if (std::ranges::all_of(sources, [](const auto& own) { return own.empty(); }))
    return std::nullopt;
  Rows rows{leaves.size()};
  std::set<std::vector<Value>> seen;
  for (const Row state : states_.rows) {
    std::vector<Values> columns;
    for (std::size_t i = 0; i < leaves.size(); ++i) {
      std::vector<Value> values;
      for (const std::size_t column : sources[i]) values.push_back(state[column]);
      columns.push_back(sources[i].empty() ? leaves[i]->values : Values::of(std::move(values)));
    }
    const auto add = [&](const std::vector<Value>& row) {
      if (seen.insert(row).second) rows.add(row);
    };
    if (!for_each_choice<Value>(columns, thresholds_.table, add) || rows.size > thresholds_.table)
      return std::nullopt;
  }
  return Table(std::move(rows));
}

void Graph::for_each_result(Node node, const Nodes& leaves,
                            const std::function<void(Row, Value)>& visit) const {
  Evaluator evaluator(program_, node, leaves);
  const auto run = [&](Row row) { visit(row, evaluator.run(row)); };
  if (const std::optional<Table> rows = reached_rows(leaves)) {
    for (const Row row : *rows) run(row);
    return;
  }
  std::vector<Values> columns;
  for (const Node leaf : leaves) columns.push_back(leaf->values);
  if (!for_each_choice<Value>(columns, thresholds_.max_work(), run))
    throw TooLarge("a table for this");
}

Tabulation Graph::tabulate(Node formula) const {
  if (formula->kind == Kind::tabulated) formula = formula->args[0];
  const Node output = output_of(formula);
  Nodes leaves = inputs_of(formula);
  Rows rows{formula->leaves.size()};
  if (output == nullptr) {
    for_each_result(formula, leaves, [&](Row row, Value holds) {
      if (holds != 0) rows.add(row);
    });
  } else {
    const Node term = formula->args[formula->args[0] == output ? 1 : 0];
    for_each_result(term, leaves, [&](Row row, Value value) {
      if (!output->values.contains(value)) return;
      rows.add(row);
      rows.cells.push_back(value);
    });
    leaves.push_back(output);
  }
  return {std::move(leaves), Table(std::move(rows))};
}

}  // namespace gdlz::encode::compact
