#include "encode/compact/ranges/abstract_evaluator.hpp"

#include <algorithm>
#include <numeric>

namespace gdlz::encode::compact {
namespace {

Values truth_values(bool may_hold, bool may_fail) {
  return Values::range(may_fail ? 0 : 1, may_hold ? 1 : 0);
}

// Those with the indices first..last.
Values slice(const Values& values, std::uint64_t first, std::uint64_t last) {
  if (values.is_range()) return Values::range(values[first], values[last], values.stride());
  std::vector<Value> part;
  for (std::uint64_t i = first; i <= last; ++i) part.push_back(values[i]);
  return Values::of(std::move(part));
}

}  // namespace

Values join(const Values& left, const Values& right) {
  if (left.empty() || right.empty() || left.has_symbols() || right.has_symbols() ||
      left.size() + right.size() <= Thresholds::small_domain)
    return unite(left, right);
  const Value low = std::min(left.min(), right.min());
  const Value offset = plus(std::max(left.min(), right.min()), -low);
  return Values::range(low, std::max(left.max(), right.max()),
                       std::gcd(std::gcd(left.stride(), right.stride()), offset));
}

AbstractEvaluator::AbstractEvaluator(const ProgramBuilder& builder, const Nodes& slots)
    : builder_(builder), slots_(slots) {
  for (std::size_t i = 0; i < slots.size(); ++i) slots_of_[slots[i]->relation].push_back(i);
}

void AbstractEvaluator::set_state(const Box& box) {
  box_ = box;
  ++version_;
}

void AbstractEvaluator::set_move(const Nodes& move) {
  move_ = move;
  running_.clear();
  ++version_;
}

AbstractEvaluator::Scope::~Scope() {
  evaluator_.restrictions_.resize(size_);
  ++evaluator_.version_;
}

void AbstractEvaluator::Scope::restrict(Node leaf, Values values) {
  evaluator_.restrictions_.emplace_back(leaf, std::move(values));
  ++evaluator_.version_;
}

// By bisection, which needs no inverse of each operation. Only what was shown to fail is cut.
bool AbstractEvaluator::Scope::refine(Node leaf, Node guard) {
  const Values all = evaluator_.values(leaf);
  if (all.size() < 2) return true;
  const auto count_failing = [&](bool from_top) {
    const auto fail = [&](std::uint64_t count) {
      Scope part(evaluator_);
      const std::uint64_t first = from_top ? all.size() - count : 0;
      part.restrict(leaf, slice(all, first, first + count - 1));
      return !evaluator_.may_hold(guard);
    };
    std::uint64_t failing = 0;
    for (std::uint64_t most = fail(1) ? all.size() - 1 : 0; failing < most;) {
      const std::uint64_t middle = most - (most - failing) / 2;
      fail(middle) ? failing = middle : most = middle - 1;
    }
    return failing;
  };
  const std::uint64_t first = count_failing(false);
  const std::uint64_t last = all.size() - 1 - count_failing(true);
  restrict(leaf, first <= last ? slice(all, first, last) : Values{});
  return first <= last;
}

AbstractEvaluator::Result AbstractEvaluator::evaluate(Node node) {
  if (is_constant(node)) return {node->values};
  if (node->id >= known_.size()) known_.resize(2 * node->id);
  if (known_[node->id].first == version_) return known_[node->id].second;
  if (--steps_left <= 0) throw OutOfSteps{};
  std::vector<Result> args;
  for (const Node arg : node->args) args.push_back(evaluate(arg));
  Result result;
  if (node->kind >= Kind::truth) {
    result = evaluate_formula(node, args);
  } else {
    result = evaluate_term(node, args);
    result.values = intersect(result.values, node->values);
    // The latest counts, as a call binds its parameters anew.
    const auto own = std::find_if(restrictions_.rbegin(), restrictions_.rend(),
                                  [&](const auto& entry) { return entry.first == node; });
    if (own != restrictions_.rend()) result.values = intersect(result.values, own->second);
  }
  known_[node->id] = {version_, result};
  return result;
}

AbstractEvaluator::Result AbstractEvaluator::evaluate_term(Node term,
                                                           const std::vector<Result>& args) {
  const bool total = std::ranges::all_of(args, &Result::total);
  switch (term->kind) {
    case Kind::read:
    case Kind::lookup:
      return look_up(term, args);
    case Kind::sum: {
      Values sum = Values::range(term->value, term->value);
      for (std::size_t i = 0; i < args.size(); ++i) {
        const Values factor = Values::range(term->factors[i], term->factors[i]);
        sum = results(Op::add, sum, results(Op::multiply, args[i].values, factor));
      }
      return {sum, total};
    }
    case Kind::operation:
      return {results(op_of(term), args[0].values, args[1].values),
              total && !(is_division(term) && args[1].values.contains(0))};
    case Kind::abs:
      return {absolute(args[0].values), total};
    case Kind::choose:
      if (args[0].values.size() == 1) return args[args[0].values.contains(1) ? 1 : 2];
      return {join(args[1].values, args[2].values), total};
    default:
      return {term->values, term->total};
  }
}

AbstractEvaluator::Result AbstractEvaluator::evaluate_formula(Node formula,
                                                              const std::vector<Result>& args) {
  const bool may_be_undefined = !std::ranges::all_of(args, &Result::total);
  const auto may_hold = [](const Result& arg) { return arg.values.contains(1); };
  const auto may_fail = [](const Result& arg) { return arg.values.contains(0); };
  switch (formula->kind) {
    case Kind::truth:
      return {truth_values(is_true(formula), is_false(formula))};
    case Kind::atom:
      return builder_.definitions().contains(formula->relation) ? call(formula, args)
                                                                : look_up(formula, args);
    case Kind::equal:
      return {truth_values(
          !intersect(args[0].values, args[1].values).empty(),
          may_be_undefined || args[0].values.size() != 1 || args[0].values != args[1].values)};
    case Kind::at_most_zero: {
      const Values& excess = args[0].values;
      return {truth_values(!excess.empty() && excess.min() <= 0,
                           may_be_undefined || excess.empty() || excess.max() > 0)};
    }
    case Kind::defined:
      return {truth_values(true, may_be_undefined)};
    case Kind::negation:
      return {truth_values(may_fail(args[0]), may_hold(args[0]))};
    case Kind::conjunction:
      return {
          truth_values(std::ranges::all_of(args, may_hold), std::ranges::any_of(args, may_fail))};
    case Kind::disjunction:
      return {
          truth_values(std::ranges::any_of(args, may_hold), std::ranges::all_of(args, may_fail))};
    default:  // `exists`, with all the values of its variables at once
      return args[0];
  }
}

// In the state, the move or a table.
AbstractEvaluator::Result AbstractEvaluator::look_up(Node node, const std::vector<Result>& args) {
  const Relation& relation = builder_.program[node->relation];
  const bool is_atom = node->kind == Kind::atom;
  double keys = 1;
  for (const Result& arg : args) keys *= arg.values.size();
  Values found;
  double matches = 0;
  const auto add_if_matched = [&](Node ground, const Values& values) {
    for (std::size_t i = 0; i < args.size(); ++i) {
      if (!args[i].values.contains(ground->args[i]->value)) return;
    }
    found = join(found, values);
    ++matches;
  };
  const auto only = [](Value value) { return Values::range(value, value); };
  if (const auto slots = slots_of_.find(node->relation); slots != slots_of_.end()) {
    for (const std::size_t slot : slots->second) add_if_matched(slots_[slot], box_[slot]);
  } else if (relation.kind == RelationKind::does && !move_.empty()) {
    for (const Node move : move_) {
      if (move->relation == node->relation)
        add_if_matched(move, is_atom ? only(1) : move->args[node->value]->values);
    }
  } else if (relation.kind == RelationKind::table && relation.rows && keys == 1) {
    std::vector<Value> key;
    key.reserve(args.size());
    for (const Result& arg : args) key.push_back(arg.values[0]);
    const auto [row, end] = relation.rows->starting_with(key);
    matches = end - row;
    if (row != end) found = Values::of({is_atom ? 1 : (*relation.rows)[row].back()});
  } else {
    return {is_atom ? truth_values(true, true) : node->values, is_atom || node->total};
  }
  const bool total = keys > 0 && matches == keys && std::ranges::all_of(args, &Result::total);
  if (!is_atom) return {found, total};
  return {truth_values(found.contains(1), !total || found.contains(0))};
}

AbstractEvaluator::Result AbstractEvaluator::call(Node atom, const std::vector<Result>& args) {
  if (!running_.insert(atom->relation).second) return {truth_values(true, true)};
  const Clause& clause = builder_.definitions().at(atom->relation);
  Scope scope(*this);
  bool may_fit = true;
  bool may_miss = false;
  for (std::size_t i = 0; i < args.size(); ++i) {
    const Values fitting = intersect(args[i].values, clause.head[i]->values);
    may_fit &= !fitting.empty();
    may_miss |= !args[i].total || fitting != args[i].values;
    scope.restrict(clause.head[i], fitting);
  }
  const Values body = may_fit ? values(clause.body) : truth_values(false, true);
  running_.erase(atom->relation);
  return {truth_values(body.contains(1), may_miss || body.contains(0))};
}

}  // namespace gdlz::encode::compact
