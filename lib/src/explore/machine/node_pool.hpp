#pragma once

#include <deque>
#include <unordered_map>

#include "explore/machine/node.hpp"
#include "game/game.hpp"

namespace gdlz::explore {

// Makes nodes and owns them. What is constant is folded.
class NodePool {
 public:
  explicit NodePool(const game::Game& game) : game_(game) {}

  std::size_t size() const { return nodes_.size(); }
  std::size_t register_count() const { return domains_.size(); }
  const Domain& domain(Register reg) const { return domains_[reg]; }

  const Node* constant(Value value);
  const Node* slot(std::size_t index);
  const Node* new_local(const Domain& domain);
  // Fills in the node's lifetime and free registers from its arguments.
  const Node* make(Node node);
  const Node* make(Code code, Nodes args, Span span = {});
  const Node* negation(const Node* formula);
  const Node* all(const Nodes& formulas) { return junction(Code::all, formulas); }
  const Node* any(const Nodes& formulas) { return junction(Code::any, formulas); }
  const Node* junction(Code code, const Nodes& formulas);
  // The node, remembered for its lifetime if it reads no register and is worth the trouble.
  const Node* cached(const Node* node);

 private:
  const Node* fold(Node& node);
  const Node* fold_constants(const Node& node);
  const Node* drop_neutral_operands(Node& node);
  Nodes share_first_tests(const Nodes& alternatives);

  const game::Game& game_;
  std::deque<Node> nodes_;
  std::vector<Domain> domains_;
  std::unordered_map<Value, const Node*> constants_;
  std::unordered_map<std::size_t, const Node*> slots_;
  std::uint32_t cell_count_ = 0;
};

}  // namespace gdlz::explore
