// The part of Terms that lists a term's values, each with the formula under which it is taken.

#include <algorithm>

#include "prove/smt/terms.hpp"

namespace gdlz::prove {
namespace {

// Past these, arithmetic serves the solver better than a list does.
constexpr std::size_t most_cases = 128;
constexpr std::size_t most_case_pairs = 1024;
constexpr std::size_t most_case_summands = 24;
constexpr Wide most_counted = 2;
constexpr int deepest_cases = 400;  // for the stack

}  // namespace

const Terms::Cases* Terms::cases(Term term, int depth) {
  if (const auto known = cases_.find(term); known != cases_.end()) return known->second;
  if (depth > deepest_cases) return nullptr;
  std::optional<Cases> found = find_cases((*this)[term], depth + 1);
  const Cases* kept = found ? &case_lists_.emplace_back(std::move(*found)) : nullptr;
  cases_.emplace(term, kept);
  return kept;
}

std::optional<Terms::Cases> Terms::merged(Cases cases) {
  std::erase_if(cases, [](const Case& each) { return each.condition == no; });
  std::ranges::stable_sort(cases, {}, &Case::value);
  Cases result;
  for (std::size_t i = 0; i < cases.size();) {
    const Wide value = cases[i].value;
    std::vector<Term> conditions;
    for (; i < cases.size() && cases[i].value == value; ++i)
      conditions.push_back(cases[i].condition);
    result.push_back({value, any(std::move(conditions))});
  }
  if (result.size() > most_cases) return std::nullopt;
  return result;
}

template <class Apply>
std::optional<Terms::Cases> Terms::combine(const Cases& left, const Cases& right,
                                           const Apply& apply) {
  if (left.size() * right.size() > most_case_pairs) return std::nullopt;
  Cases pairs;
  for (const Case& a : left) {
    for (const Case& b : right)
      pairs.push_back({apply(a.value, b.value), all({a.condition, b.condition})});
  }
  return merged(std::move(pairs));
}

std::optional<Terms::Cases> Terms::find_cases(const Node& node, int depth) {
  if (node.kind == Node::Kind::input || node.args.size() > most_case_summands) return std::nullopt;
  std::vector<const Cases*> parts;
  for (const Term arg : std::span(node.args).subspan(node.kind == Node::Kind::choice ? 1 : 0)) {
    parts.push_back(cases(arg, depth));
    if (parts.back() == nullptr) return std::nullopt;
  }
  if (node.kind == Node::Kind::choice) {
    Cases both;
    for (const Case& each : *parts[0])
      both.push_back({each.value, all({node.args[0], each.condition})});
    for (const Case& each : *parts[1])
      both.push_back({each.value, all({!node.args[0], each.condition})});
    return merged(std::move(both));
  }
  if (node.kind != Node::Kind::linear) {
    // A divisor's list may have values below 1, but under conditions that never hold.
    const bool divides = node.kind != Node::Kind::product;
    return combine(*parts[0], *parts[1], [&](Wide a, Wide b) {
      return apply_operator(node.kind, a, divides ? std::max<Wide>(b, 1) : b);
    });
  }
  std::optional<Cases> total = Cases{{0, yes}};
  for (std::size_t i = 0; total && i < parts.size(); ++i) {
    total = combine(*total, *parts[i], [&](Wide a, Wide b) {
      return a + apply_operator(Node::Kind::product, b, node.factors[i]);
    });
  }
  if (total) {
    for (Case& each : *total) each.value += node.constant;
  }
  return total;
}

// A long count against a small bound, as in "at most one", by a sequential counter.
std::optional<Term> Terms::compare_count(bool is_equation, const Node& node, Wide bound) {
  if (node.kind != Node::Kind::linear) return std::nullopt;
  const Wide sign = bound - node.low <= node.high - bound ? 1 : -1;
  // So many summands may be off the nearer end of the count's range.
  const Wide slack = sign > 0 ? bound - node.low : node.high - bound;
  if (slack > most_counted) return std::nullopt;
  std::vector<Term> parts;
  for (std::size_t i = 0; i < node.args.size(); ++i) {
    const Node& part = (*this)[node.args[i]];
    const bool is_indicator = part.kind == Node::Kind::choice && constant(part.args[1]) == 1 &&
                              constant(part.args[2]) == 0;
    if (!is_indicator || (node.factors[i] != 1 && node.factors[i] != -1)) return std::nullopt;
    parts.push_back(node.factors[i] == sign ? part.args[0] : !part.args[0]);
  }
  std::vector<Term> at_least(static_cast<std::size_t>(slack) + 2, no);
  at_least[0] = yes;
  for (const Term part : parts) {
    for (std::size_t n = at_least.size() - 1; n > 0; --n)
      at_least[n] = any({at_least[n], all({at_least[n - 1], part})});
  }
  const Term reaches = at_least[at_least.size() - 2];
  if (is_equation) return all({reaches, !at_least.back()});
  return sign > 0 ? !at_least.back() : reaches;
}

}  // namespace gdlz::prove
