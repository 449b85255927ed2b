#include "game/constant.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "game/arithmetic.hpp"
#include "source/diagnostic.hpp"

namespace gdlz::game {
namespace {

// Bindings with a very large body are stopped by the steps they take.
constexpr std::uint64_t steps_per_binding = 16;
constexpr std::uint64_t free_steps = std::uint64_t{1} << 24;
constexpr std::size_t most_remembered_calls = std::size_t{1} << 20;
// A call that is cheaper than this is not worth remembering.
constexpr std::uint64_t steps_worth_remembering = 32;

}  // namespace

// Marks a step of an evaluation. The outermost one starts the count afresh.
class Constants::Evaluation {
 public:
  Evaluation(Constants& constants, Span span) : constants_(constants) {
    if (constants.depth_ == 0) {
      constants.bindings_ = constants.steps_ = 0;
      constants.span_ = span;
    }
    if (++constants.steps_ > free_steps &&
        constants.steps_ / steps_per_binding > constants.limits_.max_instances) {
      constants.too_many_bindings();
    }
    ++constants.depth_;
  }
  Evaluation(const Evaluation&) = delete;
  Evaluation& operator=(const Evaluation&) = delete;
  ~Evaluation() { --constants_.depth_; }

 private:
  Constants& constants_;
};

Constants::Constants(const Game& game, const Limits& limits)
    : game_(game), limits_(limits), locals_(game.locals.size()) {}

Value& Constants::operator[](LocalId local) {
  if (local >= locals_.size()) locals_.resize(game_.locals.size());
  return locals_[local];
}

std::optional<Value> Constants::value(const Expr& term) {
  const Evaluation evaluation(*this, term.span);
  switch (term.op) {
    case Op::literal:
      return term.value;
    case Op::local:
      return (*this)[term.id];
    case Op::list_item: {
      const auto index = value(*term.args[0]);
      return index ? item_of(game_.lists[term.id], *index) : std::nullopt;
    }
    case Op::opponent: {
      const auto agent = value(*term.args[0]);
      return agent ? opponent_of(game_, *agent) : std::nullopt;
    }
    case Op::sum:
    case Op::count:
      return total(term);
    case Op::if_then_else:
      return value(*term.args[holds(*term.args[0]) ? 1 : 2]);
    case Op::call:
      return call(term);
    case Op::variable:
      throw std::logic_error("a constant term reads the state");
    default:
      return arithmetic(term);
  }
}

std::optional<Value> Constants::arithmetic(const Expr& term) {
  const auto result =
      calculate(term.op, term.args.size(), [&](std::size_t i) { return value(*term.args[i]); });
  if (!result) return std::nullopt;
  if (!is_integer(*result)) overflow(term);
  return static_cast<Value>(*result);
}

std::optional<Value> Constants::total(const Expr& term) {
  Value sum = 0;
  const Expr& body = *term.args[0];
  const bool defined = bind_each(term.binders, bindings_, [&] {
    const std::optional<Value> summand = term.op == Op::sum ? value(body) : Value{holds(body)};
    if (summand && (__builtin_add_overflow(sum, *summand, &sum) || is_symbol(sum))) overflow(term);
    return summand.has_value();
  });
  return defined ? std::optional(sum) : std::nullopt;
}

std::optional<Value> Constants::call(const Expr& call) {
  auto arguments = values(call.args);
  if (!arguments) return std::nullopt;
  if (game_.definitions[call.id].is_recursive) return recursive_call(*arguments);
  auto key = std::make_pair(call.id, std::move(*arguments));
  if (const auto known = calls_.find(key); known != calls_.end()) return known->second;
  const std::uint64_t steps_before = steps_;
  const Definition& definition = game_.definitions[call.id];
  std::optional<Value> result;
  if (bind(definition, key.second)) {
    result = call.type == Type::formula ? Value{holds(*definition.body)} : value(*definition.body);
  }
  if (steps_ - steps_before >= steps_worth_remembering) {
    steps_ += steps_worth_remembering;
    if (calls_.size() == most_remembered_calls) calls_.clear();
    calls_.emplace(std::move(key), result);
  }
  return result;
}

std::optional<std::vector<Value>> Constants::values(std::span<const ExprPtr> terms) {
  std::vector<Value> result;
  result.reserve(terms.size());
  for (const ExprPtr& term : terms) {
    const auto next = value(*term);
    if (!next) return std::nullopt;
    result.push_back(*next);
  }
  return result;
}

bool Constants::holds(const Expr& formula) {
  const Evaluation evaluation(*this, formula.span);
  const auto& args = formula.args;
  const auto is_true = [&](const ExprPtr& part) { return holds(*part); };
  switch (formula.op) {
    case Op::truth:
      return formula.value != 0;
    case Op::call:
      return call(formula) == 1;
    case Op::member: {
      const auto tuple = values(args);
      return tuple && set(*formula.set).find(*tuple);
    }
    case Op::negation:
      return !is_true(args[0]);
    case Op::conjunction:
      return std::all_of(args.begin(), args.end(), is_true);
    case Op::disjunction:
      return std::any_of(args.begin(), args.end(), is_true);
    case Op::implication:
      return !is_true(args[0]) || is_true(args[1]);
    case Op::equivalence:
      return is_true(args[0]) == is_true(args[1]);
    case Op::forall:
      return bind_each(formula.binders, bindings_, [&] { return is_true(args[0]); });
    case Op::exists:
      return !bind_each(formula.binders, bindings_, [&] { return !is_true(args[0]); });
    default:
      return compare(formula);
  }
}

bool Constants::compare(const Expr& comparison) {
  if (comparison.reads.any()) throw std::logic_error("a constant formula reads the state");
  const auto left = value(*comparison.args[0]);
  const auto right = value(*comparison.args[1]);
  if (!left || !right) return false;
  switch (comparison.op) {
    case Op::equal:
      return *left == *right;
    case Op::not_equal:
      return *left != *right;
    case Op::less:
      return *left < *right;
    case Op::less_equal:
      return *left <= *right;
    case Op::greater:
      return *left > *right;
    default:
      return *left >= *right;
  }
}

Set Constants::set(const SetExpr& set) {
  if (set.kind == SetExpr::Kind::constant) return set.constant;
  const Evaluation evaluation(*this, set.span);
  if (set.kind == SetExpr::Kind::range) {
    const auto low = value(*set.items[0]);
    const auto high = value(*set.items[1]);
    const auto step = value(*set.items[2]);
    return low && high && step ? Set::range(*low, *high, *step) : Set();
  }
  std::vector<Value> cells;
  for (std::size_t start = 0; start < set.items.size(); start += set.width) {
    if (const auto row = values(std::span(set.items).subspan(start, set.width))) {
      cells.insert(cells.end(), row->begin(), row->end());
    }
  }
  return Set::of(set.width, std::move(cells));
}

void Constants::bind(const Binder& binder, const Set& rows, std::uint64_t row) {
  for (std::size_t column = 0; column < binder.locals.size(); ++column) {
    (*this)[binder.locals[column]] = rows.at(row, column);
  }
}

bool Constants::bind(const Family& family, std::span<const Value> arguments) {
  if (arguments.size() != family.parameters.size()) return false;
  for (std::size_t i = 0; i < arguments.size(); ++i) (*this)[family.parameters[i]] = arguments[i];
  for (const Binder& binder : family.binders) {
    if (!set(binder.set).find(arguments.first(binder.locals.size()))) return false;
    arguments = arguments.subspan(binder.locals.size());
  }
  return true;
}

bool Constants::for_each(std::span<const Binder> binders, const std::function<bool()>& visit) {
  // The caller limits the visits. Bindings that lead to none are limited here.
  std::uint64_t since_last_visit = 0;
  return bind_each(binders, since_last_visit, [&] {
    since_last_visit = 0;
    return visit();
  });
}

bool Constants::for_each_within_limit(std::span<const Binder> binders, Span span,
                                      const std::function<bool()>& visit) {
  const Evaluation evaluation(*this, span);
  return bind_each(binders, bindings_, visit);
}

bool Constants::bind_each(std::span<const Binder> binders, std::uint64_t& bindings,
                          const std::function<bool()>& visit) {
  if (binders.empty()) return visit();
  const Binder& binder = binders.front();
  const Set rows = set(binder.set);
  for (std::uint64_t row = 0; row < rows.size(); ++row) {
    bind(binder, rows, row);
    const std::uint64_t before = bindings;
    if (binders.size() == 1 && ++bindings > limits_.max_instances) too_many_bindings();
    if (!bind_each(binders.subspan(1), bindings, visit)) return false;
    if (binders.size() > 1 && bindings == before && ++bindings > limits_.max_instances) {
      too_many_bindings();
    }
  }
  return true;
}

void Constants::overflow(const Expr& term) const {
  throw Error(Error::Kind::limit, game_.source, term.span,
              "the value of this term passes the limit of 64 bits");
}

void Constants::too_many_bindings() const {
  throw limit_error(game_.source, span_, "the number of instances", limits_.max_instances,
                    "--max-instances");
}

}  // namespace gdlz::game
