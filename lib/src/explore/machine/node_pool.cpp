#include "explore/machine/node_pool.hpp"

#include <algorithm>

#include "explore/machine/operators.hpp"

namespace gdlz::explore {
namespace {

bool is_constant_node(const Node* node) { return node->code == Code::constant; }

}  // namespace

const Node* NodePool::constant(Value value) {
  const Node*& node = constants_[value];
  if (node == nullptr) node = &nodes_.emplace_back(Node{.value = value});
  return node;
}

const Node* NodePool::slot(std::size_t index) {
  const Node*& node = slots_[index];
  if (node == nullptr) {
    node = &nodes_.emplace_back(Node{
        .code = Code::slot, .lifetime = Lifetime::state, .id = static_cast<std::uint32_t>(index)});
  }
  return node;
}

const Node* NodePool::new_local(const Domain& domain) {
  const auto reg = static_cast<Register>(domains_.size());
  domains_.push_back(domain);
  return &nodes_.emplace_back(Node{.code = Code::local, .id = reg, .free = {reg}});
}

const Node* NodePool::make(Node node) {
  if (const Node* simpler = fold(node)) return simpler;
  for (const Node* arg : node.args) {
    node.lifetime = std::max(node.lifetime, arg->lifetime);
    node.free.insert(node.free.end(), arg->free.begin(), arg->free.end());
  }
  std::sort(node.free.begin(), node.free.end());
  node.free.erase(std::unique(node.free.begin(), node.free.end()), node.free.end());
  std::erase_if(node.free, [&](Register reg) {
    return std::binary_search(node.binds.begin(), node.binds.end(), reg);
  });
  return &nodes_.emplace_back(std::move(node));
}

const Node* NodePool::make(Code code, Nodes args, Span span) {
  return make({.code = code, .args = std::move(args), .span = span});
}

const Node* NodePool::negation(const Node* formula) {
  return formula->code == Code::negation ? formula->args[0] : make(Code::negation, {formula});
}

const Node* NodePool::junction(Code code, const Nodes& formulas) {
  const Value neutral = code == Code::all ? 1 : 0;
  Nodes parts;
  for (const Node* formula : formulas) {
    if (formula->is(1 - neutral)) return formula;
    if (formula->code == code) {
      parts.insert(parts.end(), formula->args.begin(), formula->args.end());
    } else if (!formula->is(neutral)) {
      parts.push_back(formula);
    }
  }
  if (code == Code::any) parts = share_first_tests(parts);
  if (parts.empty()) return constant(neutral);
  return parts.size() == 1 ? parts[0] : make(code, std::move(parts));
}

// `p & a | p & b` becomes `p & (a | b)`, so that an empty cell rules out all its lines at once.
Nodes NodePool::share_first_tests(const Nodes& alternatives) {
  const auto first_slot = [](const Node* node) {
    const bool fits = node->code == Code::all && node->free.empty() && node->args.size() <= 16;
    return fits && node->args[0]->code == Code::slot ? node->args[0] : nullptr;
  };
  Nodes result;
  for (std::size_t begin = 0, end = 0; begin < alternatives.size(); begin = end) {
    const Node* first = first_slot(alternatives[end++]);
    while (first && end < alternatives.size() && first_slot(alternatives[end]) == first) ++end;
    if (end == begin + 1) {
      result.push_back(alternatives[begin]);
      continue;
    }
    Nodes rests;
    for (std::size_t i = begin; i < end; ++i) {
      rests.push_back(all({alternatives[i]->args.begin() + 1, alternatives[i]->args.end()}));
    }
    result.push_back(all({first, any(rests)}));
  }
  return result;
}

const Node* NodePool::cached(const Node* node) {
  if (!node->free.empty() || node->args.empty() || node->code == Code::cached) return node;
  return make({.code = Code::cached, .id = cell_count_++, .args = {node}});
}

const Node* NodePool::fold(Node& node) {
  if (std::all_of(node.args.begin(), node.args.end(), is_constant_node)) {
    return fold_constants(node);
  }
  if (node.code == Code::choose && is_constant_node(node.args[0])) {
    return node.args[node.args[0]->is(1) ? 1 : 2];
  }
  if (node.code == Code::add || node.code == Code::multiply) return drop_neutral_operands(node);
  return nullptr;
}

// Leaves `x` of `x + 0 * dx`, which matching can bind.
const Node* NodePool::drop_neutral_operands(Node& node) {
  const auto is_zero = [](const Node* arg) { return arg->is(0); };
  const auto is_defined = [](const Node* arg) { return arg->code == Code::local || arg->is(0); };
  if (node.code == Code::multiply && std::any_of(node.args.begin(), node.args.end(), is_zero) &&
      std::all_of(node.args.begin(), node.args.end(), is_defined)) {
    return constant(0);
  }
  std::erase_if(node.args,
                [&](const Node* arg) { return arg->is(node.code == Code::add ? 0 : 1); });
  return node.args.size() == 1 ? node.args[0] : nullptr;
}

// Null for what reads more than its arguments, and for an overflow: that is reported if it is run.
const Node* NodePool::fold_constants(const Node& node) {
  std::vector<Value> values;
  values.reserve(node.args.size());
  for (const Node* arg : node.args) values.push_back(arg->value);
  std::optional<Value> result;
  if (node.code >= Code::list_item && node.code <= Code::abs) {
    result = unary(game_, node, values[0]);
  } else if (node.code >= Code::add && node.code <= Code::max) {
    result = values.empty() ? 0 : values[0];
    for (std::size_t i = 1; result && i < values.size(); ++i) {
      result = arithmetic(node.code, *result, values[i]);
    }
  } else if (node.code >= Code::equal && node.code <= Code::less_equal) {
    result = compare(node.code, values[0], values[1]);
  } else if (node.code == Code::choose) {
    result = values[values[0] == 1 ? 1 : 2];
  } else if (node.code == Code::in_range) {
    result = in_range(values[0], values[1], values[2], values[3]);
  } else if (node.code == Code::in_table) {
    result = node.table->find(values.data()) >= 0;
  } else if (node.code == Code::negation) {
    result = 1 - values[0];
  } else if ((node.code == Code::exists || node.code == Code::sum) && values[0] == 0) {
    result = 0;
  }
  return result ? constant(*result) : nullptr;
}

}  // namespace gdlz::explore
