#include "encode/compact/graph/node.hpp"

#include <algorithm>
#include <unordered_set>

namespace gdlz::encode::compact {

bool mentions(Node node, Node variable) {
  return std::ranges::binary_search(node->variables, variable, ById{});
}

bool mentions_any(Node node, const Nodes& variables) {
  return std::ranges::any_of(variables, [&](Node variable) { return mentions(node, variable); });
}

bool contains(const Nodes& nodes, Node node) { return std::ranges::count(nodes, node) > 0; }

Nodes conjuncts(Node formula) {
  if (is_true(formula)) return {};
  return formula->kind == Kind::conjunction ? formula->args : Nodes{formula};
}

Nodes disjuncts(Node formula) {
  if (is_false(formula)) return {};
  return formula->kind == Kind::disjunction ? formula->args : Nodes{formula};
}

Nodes parts_of(Node root) {
  Nodes parts = {root};
  std::unordered_set<Node> seen = {root};
  for (std::size_t done = 0; done < parts.size(); ++done) {
    for (const Node arg : parts[done]->args) {
      if (seen.insert(arg).second) parts.push_back(arg);
    }
  }
  std::ranges::sort(parts, ById{});
  return parts;
}

Node output_of(Node formula) {
  if (formula->kind == Kind::tabulated) return output_of(formula->args[0]);
  if (formula->kind != Kind::equal) return nullptr;
  Node output = nullptr;
  for (const int side : {0, 1}) {
    const Node leaf = formula->args[side];
    if (!is_leaf(leaf) || std::ranges::count(formula->args[1 - side]->leaves, leaf) > 0) continue;
    if (output == nullptr || leaf->values.size() > output->values.size()) output = leaf;
  }
  return output;
}

Nodes inputs_of(Node formula) {
  Nodes inputs = formula->leaves;
  std::erase(inputs, output_of(formula));
  return inputs;
}

double combinations(const Nodes& terms) {
  double product = 1;
  for (const Node term : terms) product *= term->values.size();
  return product;
}

double table_size(Node node) {
  return node->kind < Kind::truth ? combinations(node->leaves) : combinations(inputs_of(node));
}

}  // namespace gdlz::encode::compact
