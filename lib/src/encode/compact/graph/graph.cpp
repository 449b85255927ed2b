#include "encode/compact/graph/graph.hpp"

#include <algorithm>
#include <boost/container_hash/hash.hpp>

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

std::size_t Graph::Hash::operator()(Node node) const {
  std::size_t hash = boost::hash_range(node->factors.begin(), node->factors.end());
  boost::hash_combine(hash, node->kind);
  boost::hash_combine(hash, node->value);
  boost::hash_combine(hash, node->relation);
  for (const Node arg : node->args) boost::hash_combine(hash, arg->id);
  return hash;
}

bool Graph::Same::operator()(Node left, Node right) const {
  return left->kind == right->kind && left->value == right->value &&
         left->relation == right->relation && left->args == right->args &&
         left->factors == right->factors;
}

Node Graph::make(NodeData data) {
  if (const auto found = shared_.find(&data); found != shared_.end()) return *found;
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
    std::erase_if(node.variables,
                  [&](Node free) { return std::ranges::count(node.args, free) > 0; });
  }
  if (is_comparison(&node)) node.largest_table = std::max(node.largest_table, table_size(&node));

  size_ += words_of_a_node + node.args.size() + node.variables.size() + node.leaves.size();
  if (size_ > words_of_a_rule * thresholds_.max_work()) {
    throw TooLarge("the work of encoding this");
  }
  shared_.insert(&node);
  return &node;
}

Node Graph::make_term(NodeData node) {
  if (node.values.empty()) return undefined();
  if (node.values.size() == 1 && node.total) return constant(node.values[0]);
  return make(std::move(node));
}

}  // namespace gdlz::encode::compact
