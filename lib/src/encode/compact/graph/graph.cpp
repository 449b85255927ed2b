#include "encode/compact/graph/graph.hpp"

#include <algorithm>
#include <tuple>

namespace gdlz::encode::compact {
namespace {

// A node takes about as much memory as this many of its links to others, and as a rule in the file.
constexpr std::size_t words_of_a_node = 40;
constexpr std::size_t words_of_a_rule = 8;

void sort_unique(Nodes& nodes) {
  std::ranges::sort(nodes, ById{});
  nodes.erase(std::unique(nodes.begin(), nodes.end()), nodes.end());
}

// Whether the node can have a value though one of its parts has none.
bool is_lenient(Kind kind) {
  return kind == Kind::choose || kind == Kind::negation || kind == Kind::disjunction;
}

void inherit(NodeData& node) {
  for (const Node arg : node.args) {
    node.dynamic |= arg->dynamic;
    node.pure &= arg->pure;
    node.largest_table = std::max(node.largest_table, arg->largest_table);
    node.variables.insert(node.variables.end(), arg->variables.begin(), arg->variables.end());
    node.leaves.insert(node.leaves.end(), arg->leaves.begin(), arg->leaves.end());
  }
  sort_unique(node.variables);
  sort_unique(node.leaves);
  if (is_lenient(node.kind)) {
    node.pure &= std::ranges::all_of(node.leaves, [](Node leaf) { return leaf->total; });
  }
}

}  // namespace

Node Graph::make(NodeData data) {
  const std::uint32_t hash =
      hash_of(std::span(data.args), data.kind, data.value, data.relation, data.factors);
  const auto key = [](const NodeData& of) {
    return std::tie(of.kind, of.value, of.relation, of.args, of.factors);
  };
  const std::uint32_t index = shared_.insert(
      hash, nodes_.size(), [&](std::uint32_t other) { return key(nodes_[other]) == key(data); });
  if (index < nodes_.size()) return &nodes_[index];
  NodeData& node = nodes_.emplace_back(std::move(data));
  node.id = nodes_.size();
  inherit(node);
  if (node.kind == Kind::read || node.kind == Kind::atom) {
    node.dynamic |= program_[node.relation].dynamic;
    node.pure = node.kind == Kind::read ||
                (node.pure && program_[node.relation].kind == RelationKind::table);
  }
  if (node.kind == Kind::variable) node.variables = {&node};
  if (is_leaf(&node)) node.leaves = {&node};
  if (node.kind == Kind::exists) {
    node.pure = false;
    std::erase_if(node.variables, [&](Node free) { return contains(node.args, free); });
  }
  if (is_comparison(&node)) node.largest_table = std::max(node.largest_table, table_size(&node));

  size_ += words_of_a_node + node.args.size() + node.variables.size() + node.leaves.size();
  if (size_ > words_of_a_rule * thresholds_.max_work()) {
    throw TooLarge("the work of encoding this");
  }

  return &node;
}

Node Graph::make_term(NodeData node) {
  if (node.values.empty()) return undefined();
  if (node.values.size() == 1 && node.total) return constant(node.values[0]);
  return make(std::move(node));
}

}  // namespace gdlz::encode::compact
