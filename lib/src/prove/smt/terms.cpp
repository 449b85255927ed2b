#include "prove/smt/terms.hpp"

#include <algorithm>

namespace gdlz::prove {
namespace {

// A product or a division is split on an operand with at most so many values, and stays linear.
constexpr Wide most_splits = 64;
constexpr Wide most_quotients = 12;

Wide clamped(Wide bound) { return std::clamp(bound, -infinite, infinite); }
bool is_infinite(Wide bound) { return bound <= -infinite || bound >= infinite; }

Wide bound_product(Wide left, Wide right) {
  if (left == 0 || right == 0) return 0;
  Wide product = 0;
  if (is_infinite(left) || is_infinite(right) || __builtin_mul_overflow(left, right, &product)) {
    return (left < 0) == (right < 0) ? infinite : -infinite;
  }
  return clamped(product);
}

Wide finite(Wide value) {
  if (is_infinite(value)) throw Unsupported{"its numbers are too large"};
  return value;
}

}  // namespace

Wide apply_operator(Node::Kind kind, Wide left, Wide right) {
  if (kind == Node::Kind::product) return finite(bound_product(left, right));
  const game::Op op = kind == Node::Kind::quotient ? game::Op::divide : game::Op::modulo;
  return game::apply(op, left, right).value_or(0);
}

Terms::Terms(std::uint64_t steps) : steps_left_(steps) { nodes_.emplace_back(); }

void Terms::spend(std::uint64_t steps) {
  if (steps > steps_left_) throw Unsupported{"its rules have too many instances"};
  steps_left_ -= steps;
}

Term Terms::make(Node node) {
  spend(1 + node.args.size() / 4);
  std::uint64_t numbers = node.constant;
  for (const Wide factor : node.factors) numbers = numbers * 31 + factor;
  const std::uint32_t hash = hash_of(std::span(node.args), node.kind, numbers);
  const auto is_same = [&](std::uint32_t id) {
    const Node& other = nodes_[id];
    return other.kind == node.kind && other.constant == node.constant && other.args == node.args &&
           other.factors == node.factors;
  };
  if (const std::uint32_t id = known_.find(hash, is_same); id != no_id) return Term{2 * id};
  spend(10 + node.args.size());  // for its memory
  for (const Term arg : node.args) node.newest = std::max(node.newest, (*this)[arg].newest);
  const Term term{2 * size()};
  known_.insert(hash, size(), is_same);
  nodes_.push_back(std::move(node));
  return term;
}

std::optional<Wide> Terms::constant(Term term) const {
  const Node& node = (*this)[term];
  if (node.kind != Node::Kind::linear || !node.args.empty()) return std::nullopt;
  return node.constant;
}

Term Terms::flag() {
  return make({.kind = Node::Kind::flag, .constant = size(), .newest = size()});
}

Term Terms::all(std::vector<Term> parts) {
  std::erase(parts, yes);
  std::ranges::sort(parts);
  parts.erase(std::unique(parts.begin(), parts.end()), parts.end());
  if (parts.empty()) return yes;
  const auto clash = [](Term left, Term right) { return left == !right; };
  if (parts[0] == no || std::ranges::adjacent_find(parts, clash) != parts.end()) return no;
  return parts.size() == 1 ? parts[0] : make({.args = std::move(parts)});
}

Term Terms::any(std::vector<Term> parts) {
  for (Term& part : parts) part = !part;
  return !all(std::move(parts));
}

Term Terms::same(Term left, Term right) { return choose(left, right, !right); }

Term Terms::equal(Term left, Term right) {
  if (const std::optional<Wide> value = constant(right)) return equal(left, *value);
  if (const std::optional<Wide> value = constant(left)) return equal(right, *value);
  return equal(minus(std::min(left, right), std::max(left, right)), 0);
}

Term Terms::equal(Term left, Wide right) { return compare(Node::Kind::is_zero, left, right); }

Term Terms::at_most(Term left, Term right) {
  return compare(Node::Kind::at_most_zero, minus(left, right), 0);
}

Term Terms::within(Term term, Wide low, Wide high) {
  return all({!compare(Node::Kind::at_most_zero, term, low - 1),
              compare(Node::Kind::at_most_zero, term, high)});
}

Term Terms::compare(Node::Kind kind, Term term, Wide bound) {
  spend(1);
  const Node& node = (*this)[term];
  const bool is_equation = kind == Node::Kind::is_zero;
  if (bound < node.low || (is_equation && bound > node.high)) return no;
  if (node.low == node.high || (!is_equation && node.high <= bound)) return yes;
  const Cases* listed = cases(term);
  if (listed == nullptr) {
    if (const std::optional<Term> counted = compare_count(is_equation, node, bound))
      return *counted;
  }
  if (listed == nullptr) return make({.kind = kind, .args = {sum({{1, term}}, -bound)}});
  std::vector<Term> inside;
  std::vector<Term> outside;
  for (const auto& [value, condition] : *listed) {
    if (is_equation && value == bound) return condition;
    (value <= bound ? inside : outside).push_back(condition);
  }
  if (is_equation) return no;
  return inside.size() <= outside.size() ? any(std::move(inside)) : !any(std::move(outside));
}

Term Terms::number(Wide value) {
  return make({.kind = Node::Kind::linear, .constant = finite(value), .low = value, .high = value});
}

Term Terms::input(Wide low, Wide high) {
  if (low == high) return number(low);
  return make(
      {.kind = Node::Kind::input, .constant = size(), .low = low, .high = high, .newest = size()});
}

Term Terms::one_of(std::span<const Wide> values) {
  std::vector<Term> layer;
  for (const Wide value : values) layer.push_back(number(value));
  while (layer.size() > 1) {
    const Term bit = flag();
    for (std::size_t i = 0; i < layer.size(); i += 2)
      layer[i / 2] = i + 1 < layer.size() ? choose(bit, layer[i + 1], layer[i]) : layer[i];
    layer.resize((layer.size() + 1) / 2);
  }
  return layer.at(0);
}

Term Terms::indicator(Term formula) {
  if (node_of(formula) == 0) return number(formula == yes ? 1 : 0);
  if (is_negated(formula)) return sum({{-1, indicator(!formula)}}, 1);
  return make({.kind = Node::Kind::choice, .args = {formula, number(1), number(0)}});
}

Term Terms::choose(Term condition, Term then, Term otherwise) {
  if (is_negated(condition)) return choose(!condition, otherwise, then);
  if (condition == yes || then == otherwise) return then;
  const Node& first = (*this)[then];
  const Node& second = (*this)[otherwise];
  if (first.is_formula()) {
    if (then == yes) return any({condition, otherwise});
    if (otherwise == yes) return any({!condition, then});
    return any({all({condition, then}), all({!condition, otherwise})});
  }
  if (constant(then) && constant(otherwise))
    return sum({{first.constant - second.constant, indicator(condition)}}, second.constant);
  return make({.kind = Node::Kind::choice,
               .args = {condition, then, otherwise},
               .low = std::min(first.low, second.low),
               .high = std::max(first.high, second.high)});
}

Term Terms::sum(const std::vector<Summand>& summands, Wide constant) {
  std::vector<Summand> parts;
  for (const auto& [factor, term] : summands) {
    const Node& node = (*this)[term];
    if (node.kind != Node::Kind::linear) {
      parts.push_back({factor, term});
      continue;
    }
    constant = finite(constant + finite(bound_product(factor, node.constant)));
    for (std::size_t i = 0; i < node.args.size(); ++i)
      parts.push_back({finite(bound_product(factor, node.factors[i])), node.args[i]});
  }
  std::ranges::sort(parts, {}, &Summand::term);
  Node node{.kind = Node::Kind::linear, .constant = constant, .low = constant, .high = constant};
  for (std::size_t i = 0; i < parts.size();) {
    const Term term = parts[i].term;
    Wide factor = 0;
    for (; i < parts.size() && parts[i].term == term; ++i) factor += parts[i].factor;
    if (factor == 0) continue;
    node.args.push_back(term);
    node.factors.push_back(finite(factor));
    const Node& part = (*this)[term];
    const Wide low = bound_product(factor, factor > 0 ? part.low : part.high);
    const Wide high = bound_product(factor, factor > 0 ? part.high : part.low);
    node.low = is_infinite(node.low) || is_infinite(low) ? -infinite : node.low + low;
    node.high = is_infinite(node.high) || is_infinite(high) ? infinite : node.high + high;
  }
  if (is_infinite(node.low)) node.low = -infinite;
  if (is_infinite(node.high)) node.high = infinite;
  if (constant == 0 && node.args.size() == 1 && node.factors[0] == 1) return node.args[0];
  return make(std::move(node));
}

// A choice among `build(value)` for each value of the term, if it has few.
template <class Build>
std::optional<Term> Terms::split(Term term, const Build& build) {
  const Node& node = (*this)[term];
  if (node.high - node.low >= most_splits) return std::nullopt;
  Term result = build(node.low);
  for (Wide value = node.low + 1; value <= node.high; ++value) {
    const Term condition = equal(term, value);
    result = choose(condition, build(value), result);
  }
  return result;
}

Term Terms::times(Term left, Term right) {
  const auto spread = [&](Term term) { return (*this)[term].high - (*this)[term].low; };
  if (std::pair(spread(left), left) < std::pair(spread(right), right)) std::swap(left, right);
  if (const auto product = split(right, [&](Wide value) { return sum({{value, left}}); }))
    return *product;
  const Node& a = (*this)[left];
  const Node& b = (*this)[right];
  const auto [low, high] =
      std::minmax({bound_product(a.low, b.low), bound_product(a.low, b.high),
                   bound_product(a.high, b.low), bound_product(a.high, b.high)});
  return make({.kind = Node::Kind::product,
               .args = {left, right},
               .low = is_infinite(low) ? -infinite : low,
               .high = is_infinite(high) ? infinite : high});
}

Term Terms::divide(Node::Kind kind, Term dividend, Term divisor) {
  if (const std::optional<Wide> value = constant(divisor)) {
    if (*value >= 0) return *value == 0 ? divisor : divide_by_positive(kind, dividend, divisor);
  } else if (const auto result =
                 split(divisor, [&](Wide each) { return divide(kind, dividend, number(each)); })) {
    return *result;
  }
  const Term one = number(1);
  const auto by = [&](Wide sign) {
    const Term size = sum({{sign, divisor}});
    const Term positive = choose(at_most(one, size), size, one);
    const Term result = divide_by_positive(kind, sum({{sign, dividend}}), positive);
    return kind == Node::Kind::remainder ? sum({{sign, result}}) : result;
  };
  const Term is_negative = !at_most(number(0), divisor);
  if (node_of(is_negative) == 0) return by(is_negative == yes ? -1 : 1);
  const Term negative = by(-1);
  return choose(is_negative, negative, by(1));
}

Term Terms::divide_by_positive(Node::Kind kind, Term dividend, Term divisor) {
  const Node& a = (*this)[dividend];
  const Wide least = std::max<Wide>((*this)[divisor].low, 1);
  const Wide most = (*this)[divisor].high;
  const auto quotient = [](Wide bound, Wide by) {
    return is_infinite(bound) ? bound : apply_operator(Node::Kind::quotient, bound, by);
  };
  const Wide low = quotient(a.low, a.low < 0 ? least : most);
  const Wide high = quotient(a.high, a.high < 0 ? most : least);
  const bool is_quotient = kind == Node::Kind::quotient;
  const auto by_quotient = [&](Wide value) {
    return is_quotient ? number(value) : sum({{1, dividend}, {-value, divisor}});
  };
  if (low == high) return by_quotient(low);
  if (most == 1) return is_quotient ? dividend : number(0);
  // A few cases spare the solver its search for whole numbers.
  if (high - low < most_quotients && cases(dividend) == nullptr) {
    Term result = by_quotient(high);
    for (Wide value = high; value-- > low;) {
      const Term is_below = !at_most(sum({{value + 1, divisor}}), dividend);
      result = choose(is_below, by_quotient(value), result);
    }
    return result;
  }
  return make({.kind = kind,
               .args = {dividend, divisor},
               .low = is_quotient ? low : 0,
               .high = is_quotient         ? high
                       : is_infinite(most) ? most
                                           : most - 1});
}

void Terms::add_zero(Term subject, Term zero) {
  add_lemma(subject, make({.kind = Node::Kind::is_zero, .args = {zero}}));
}

std::span<const Term> Terms::lemmas(Term subject) const {
  const auto found = lemmas_.find(node_of(subject));
  return found == lemmas_.end() ? std::span<const Term>() : found->second;
}

std::vector<Term> Terms::cone(std::vector<Term> roots, bool with_lemmas,
                              std::uint32_t first) const {
  std::vector<bool> seen(size() - first);
  std::vector<Term> found;
  while (!roots.empty()) {
    const Term term{2 * node_of(roots.back())};
    roots.pop_back();
    const Node& node = (*this)[term];
    if (node.newest < first || seen[node_of(term) - first]) continue;
    seen[node_of(term) - first] = true;
    found.push_back(term);
    roots.insert(roots.end(), node.args.begin(), node.args.end());
    if (with_lemmas) roots.insert(roots.end(), lemmas(term).begin(), lemmas(term).end());
  }
  std::ranges::sort(found);
  return found;
}

}  // namespace gdlz::prove
