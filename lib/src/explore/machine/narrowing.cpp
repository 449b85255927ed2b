#include "explore/machine/narrowing.hpp"
#include "explore/machine/operators.hpp"

#include <algorithm>

namespace gdlz::explore {
namespace {

bool has_inverse(const Node& node) {
  switch (node.code) {
    case Code::add:
    case Code::negate:
    case Code::abs:
    case Code::min:
    case Code::max:
      return true;
    case Code::multiply:
    case Code::divide:
      return node.args.size() == 2;
    default:
      return false;
  }
}

bool can_solve_for(const Node& term, Register target) {
  if (term.code == Code::local) return term.id == target;
  return has_inverse(term) && std::any_of(term.args.begin(), term.args.end(), [&](const Node* arg) {
           return can_solve_for(*arg, target);
         });
}

game::Wide divide_down(game::Wide dividend, game::Wide divisor) {
  return game::apply(game::Op::divide, dividend, divisor).value_or(0);
}

}  // namespace

bool Narrowing::applies(const Node& goal, Register target) {
  const bool negated = goal.code == Code::negation;
  const Node& atom = negated ? *goal.args[0] : goal;
  if (atom.code == Code::in_range) return !negated && can_solve_for(*atom.args[0], target);
  if (atom.code != Code::less && atom.code != Code::less_equal &&
      atom.code != (negated ? Code::not_equal : Code::equal)) {
    return false;
  }
  return can_solve_for(*atom.args[0], target) || can_solve_for(*atom.args[1], target);
}

Narrowing::Narrowing(const Node& goal, Register target, const Registers& open, const NodePool& pool)
    : target_(target), code_(goal.code), negated_(goal.code == Code::negation) {
  const Node& atom = negated_ ? *goal.args[0] : goal;
  for (const Node* arg : atom.args) sides_.push_back(term_of(*arg, open, pool));
  if (!negated_) return;
  std::swap(sides_[0], sides_[1]);
  code_ = atom.code == Code::less ? Code::less_equal : Code::less;
  if (atom.code == Code::not_equal) code_ = Code::equal;
}

Narrowing::Term Narrowing::term_of(const Node& node, const Registers& open, const NodePool& pool) {
  Term result{.node = &node,
              .is_known = !reads_any(node, open),
              .bounds = {game::min_integer, game::max_integer}};
  if (result.is_known) return result;
  if (node.code == Code::local) {
    result.has_target = node.id == target_;
    result.bounds = {pool.domain(node.id).low, pool.domain(node.id).high};
    return result;
  }
  may_be_undefined_ |= !has_inverse(node) || node.code == Code::divide;
  if (!has_inverse(node)) return result;
  for (const Node* arg : node.args) {
    result.parts.push_back(term_of(*arg, open, pool));
    result.has_target |= result.parts.back().has_target;
  }
  return result;
}

// Works out the bounds of the term and its parts. False when it has no integer value.
bool Narrowing::measure(const Term& term, const Evaluate& evaluate) {
  if (term.is_known) {
    const Value value = evaluate(*term.node);
    term.bounds = {value, value};
    return !game::is_symbol(value);
  }
  if (term.parts.empty()) return true;
  for (const Term& part : term.parts) {
    if (!measure(part, evaluate)) return false;
  }
  const game::Op op = operator_of(term.node->code);
  Interval all = term.parts.size() == 1 ? image(op, term.parts[0].bounds) : term.parts[0].bounds;
  for (std::size_t i = 1; i < term.parts.size(); ++i) all = image(op, all, term.parts[i].bounds);
  const auto [low, high] = all.clamped();
  term.bounds = {low, high};
  return true;
}

// The values of one part that can give the whole term an allowed value.
Narrowing::Interval Narrowing::allowed_part(const Term& term, std::size_t part, Interval allowed) {
  const Interval anything = term.parts[part].bounds;
  switch (term.node->code) {
    case Code::negate:
      return {-allowed.high, -allowed.low};
    case Code::abs:
      return {-allowed.high, allowed.high};
    case Code::min:
      return {allowed.low, anything.high};
    case Code::max:
      return {anything.low, allowed.high};
    case Code::add:
      for (std::size_t i = 0; i < term.parts.size(); ++i) {
        const Interval other = term.parts[i].bounds;
        if (i != part) allowed = {allowed.low - other.high, allowed.high - other.low};
      }
      return allowed;
    default:
      break;
  }
  Interval other = term.parts[1 - part].bounds;
  if (term.node->code == Code::divide) {
    if (part != 0 || other.low != other.high || other.low <= 0) return anything;
    return {allowed.low * other.low, (allowed.high + 1) * other.low - 1};
  }
  if (other.high < 0) {
    other = {-other.high, -other.low};
    allowed = {-allowed.high, -allowed.low};
  }
  if (other.low <= 0) return anything;
  return {-divide_down(-allowed.low, allowed.low < 0 ? other.low : other.high),
          divide_down(allowed.high, allowed.high < 0 ? other.high : other.low)};
}

void Narrowing::restrict(const Term& term, Interval allowed, Interval& target) {
  if (!term.has_target) return;
  allowed = {std::max(allowed.low, term.bounds.low), std::min(allowed.high, term.bounds.high)};
  if (term.parts.empty() || allowed.low > allowed.high) {
    target = {std::max(target.low, allowed.low), std::min(target.high, allowed.high)};
    return;
  }
  for (std::size_t i = 0; i < term.parts.size(); ++i) {
    if (term.parts[i].has_target) restrict(term.parts[i], allowed_part(term, i, allowed), target);
  }
}

void Narrowing::apply(const Evaluate& evaluate, Value& low, Value& high) const {
  // An atom with an undefined term is false, so its negation holds for every value.
  if (negated_ && may_be_undefined_) return;
  const bool is_defined = std::all_of(sides_.begin(), sides_.end(),
                                      [&](const Term& side) { return measure(side, evaluate); });
  if (!is_defined && negated_) return;
  Interval target{low, high};
  const Interval left = sides_[0].bounds;
  const Interval right = sides_[1].bounds;
  if (!is_defined) {
    target = {1, 0};
  } else if (code_ == Code::in_range) {
    restrict(sides_[0], {right.low, sides_[2].bounds.high}, target);
  } else if (code_ == Code::equal) {
    restrict(sides_[0], right, target);
    restrict(sides_[1], left, target);
  } else {
    const int gap = code_ == Code::less ? 1 : 0;
    restrict(sides_[0], {left.low, right.high - gap}, target);
    restrict(sides_[1], {left.low + gap, right.high}, target);
  }
  if (target.low > target.high) target = {1, 0};
  low = static_cast<Value>(target.low);
  high = static_cast<Value>(target.high);
}

}  // namespace gdlz::explore
