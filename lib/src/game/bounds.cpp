#include "game/bounds.hpp"

#include <algorithm>
#include <unordered_set>
#include <utility>

#include "game/interval.hpp"

namespace gdlz::game {
namespace {

// A count of bindings stops here, so that its product with a Value fits a Wide.
constexpr Wide most_bindings = Wide{1} << 63;

Bounds any_integer() { return {.low = min_integer, .high = max_integer, .unbounded = true}; }

Bounds to_bounds(WideInterval integers) {
  if (integers.empty()) return {};
  const auto [low, high] = integers.clamped();
  return {.low = low, .high = high, .overflows = integers.overflows()};
}

class Hull {
 public:
  void add(Value value) {
    if (is_symbol(value)) return all_.symbols.push_back(value);
    add_interval(value, value);
  }
  void add(const Bounds& more) {
    if (more.has_integers()) add_interval(more.low, more.high);
    all_.unbounded = all_.unbounded || more.unbounded;
    all_.overflows = all_.overflows || more.overflows;
    if (all_.symbols == more.symbols) return;
    all_.symbols.insert(all_.symbols.end(), more.symbols.begin(), more.symbols.end());
  }
  Bounds take() {
    std::sort(all_.symbols.begin(), all_.symbols.end());
    all_.symbols.erase(std::unique(all_.symbols.begin(), all_.symbols.end()), all_.symbols.end());
    return std::move(all_);
  }

 private:
  void add_interval(Value low, Value high) {
    const bool is_first = !all_.has_integers();
    all_.low = is_first ? low : std::min(all_.low, low);
    all_.high = is_first ? high : std::max(all_.high, high);
  }

  Bounds all_;
};

// Of the operands' integers, which are there and bounded.
Bounds result_bounds(Op op, const std::vector<Bounds>& operands) {
  WideInterval result{operands[0].low, operands[0].high};
  if (op == Op::negate || op == Op::abs) result = image(op, result);
  for (std::size_t i = 1; i < operands.size(); ++i) {
    result = image(op, result, {operands[i].low, operands[i].high});
  }
  return to_bounds(result);
}

}  // namespace

bool Bounds::contains(Value value) const {
  if (!is_symbol(value)) return low <= value && value <= high;
  return std::binary_search(symbols.begin(), symbols.end(), value);
}

bool Bounds::meets(const Bounds& other) const {
  if (std::max(low, other.low) <= std::min(high, other.high)) return true;
  return std::any_of(symbols.begin(), symbols.end(),
                     [&](Value symbol) { return other.contains(symbol); });
}

std::optional<Value> Bounds::only_value() const {
  if (low == high && symbols.empty()) return low;
  return !has_integers() && symbols.size() == 1 ? std::optional(symbols[0]) : std::nullopt;
}

Bounds bounds_of(const Set& set, std::size_t column) {
  if (set.empty()) return {};
  if (set.width() == 1 && !set.has_symbols()) return {.low = set.min(), .high = set.max()};
  Hull hull;
  for (std::uint64_t row = 0; row < set.size(); ++row) hull.add(set.at(row, column));
  return hull.take();
}

BoundsAnalysis::BoundsAnalysis(const Game& game) : game_(game), locals_(game.locals.size()) {
  const auto bind_family = [&](const Family& family) {
    for (const Binder& binder : family.binders) bind(binder);
  };
  // A definition's sets read only earlier definitions, but any other set may read any of them.
  for (const Definition& definition : game.definitions) {
    bind_family(definition);
    bind_all(*definition.body);
  }
  std::for_each(game.fluents.begin(), game.fluents.end(), bind_family);
  std::for_each(game.actions.begin(), game.actions.end(), bind_family);
  std::for_each(game.percepts.begin(), game.percepts.end(), bind_family);
  for (const Rule& rule : game.rules) bind_all(*rule.formula);
  // A clause in which `wins` was written out for each agent has names that its rule has not.
  std::unordered_set<const Expr*> seen;
  for (const Clause& clause : game.clauses) {
    for (const auto* parts : {&clause.conditions, &clause.args}) {
      for (const ExprPtr& part : *parts) {
        if (part->depth > 0 && seen.insert(part.get()).second) bind_all(*part);
      }
    }
  }
  for (const Assertion& assertion : game.assertions) {
    if (!assertion.implied) bind_all(*assertion.formula);
  }
}

void BoundsAnalysis::bind(const Binder& binder) {
  for (const ExprPtr& item : binder.set.items) bind_all(*item);
  if (locals_.size() < game_.locals.size()) locals_.resize(game_.locals.size());
  for (std::size_t column = 0; column < binder.locals.size(); ++column) {
    locals_[binder.locals[column]] = of(binder.set, column);
  }
}

void BoundsAnalysis::bind_all(const Expr& expr) {
  for (const Binder& binder : expr.binders) bind(binder);
  for (const ExprPtr& arg : expr.args) bind_all(*arg);
  if (!expr.set) return;
  for (const ExprPtr& item : expr.set->items) bind_all(*item);
}

Bounds BoundsAnalysis::of(const Expr& term) {
  Hull hull;
  switch (term.op) {
    case Op::literal:
      hull.add(term.value);
      return hull.take();
    case Op::local:
      return locals_[term.id];
    case Op::variable:
      return of_reference(term);
    case Op::list_item:
      return of_list_item(term);
    case Op::call:
      return of_definition(term.id);
    case Op::sum:
    case Op::count:
      return of_total(term);
    case Op::opponent: {
      const Bounds agent = of(*term.args[0]);
      for (std::size_t i = 0; i < 2 && game_.agents.size() == 2; ++i) {
        if (agent.contains(game_.agents[i])) hull.add(game_.agents[1 - i]);
      }
      return hull.take();
    }
    case Op::if_then_else:
      hull.add(of(*term.args[1]));
      hull.add(of(*term.args[2]));
      return hull.take();
    default:
      return of_arithmetic(term);
  }
}

Bounds BoundsAnalysis::of(const SetExpr& set, std::size_t column) {
  if (set.kind == SetExpr::Kind::constant) {
    if (set.name.empty()) return bounds_of(set.constant, column);
    const auto [entry, is_new] = named_sets_.try_emplace({set.name, column});
    if (is_new) entry->second = bounds_of(set.constant, column);
    return entry->second;
  }
  if (set.kind == SetExpr::Kind::range) {
    const Bounds low = of(*set.items[0]);
    const Bounds high = of(*set.items[1]);
    if (!low.has_integers() || !high.has_integers()) return {};
    return {.low = low.low, .high = high.high};
  }
  Hull hull;
  for (std::size_t i = column; i < set.items.size(); i += set.width) hull.add(of(*set.items[i]));
  return hull.take();
}

const Bounds& BoundsAnalysis::of_variable(std::uint32_t fluent) {
  const auto [entry, is_new] = variables_.try_emplace(fluent);
  if (!is_new) return entry->second;
  const Fluent& variable = game_.fluents[fluent];
  Hull hull;
  if (variable.is_unbounded()) hull.add(any_integer());
  for (const Set& range : variable.ranges) hull.add(bounds_of(range));
  return entry->second = hull.take();
}

Bounds BoundsAnalysis::of_reference(const Expr& term) {
  const Fluent& variable = game_.fluents[term.id];
  std::vector<Value> arguments;
  for (const ExprPtr& arg : term.args) {
    if (arg->op != Op::literal) return of_variable(term.id);
    arguments.push_back(arg->value);
  }
  if (arguments.empty() || variable.is_unbounded()) return of_variable(term.id);
  const auto instance = variable.instances.find(arguments);
  return instance ? bounds_of(variable.ranges[*instance]) : Bounds{};
}

Bounds BoundsAnalysis::of_arithmetic(const Expr& term) {
  std::vector<Bounds> operands;
  operands.reserve(term.args.size());
  bool is_unbounded = false;
  bool is_undefined = false;
  bool overflows = false;
  for (const ExprPtr& arg : term.args) {
    const Bounds& operand = operands.emplace_back(of(*arg));
    is_unbounded = is_unbounded || operand.unbounded;
    is_undefined = is_undefined || !operand.has_integers();
    overflows = overflows || operand.overflows;
  }
  Bounds result;
  if (!is_undefined) result = is_unbounded ? any_integer() : result_bounds(term.op, operands);
  result.overflows = result.overflows || overflows;
  return result;
}

Bounds BoundsAnalysis::of_total(const Expr& term) {
  Wide fewest = 1;
  Wide most = 1;
  for (const Binder& binder : term.binders) {
    const SetExpr& set = binder.set;
    Wide size = set.constant.size();
    if (set.kind == SetExpr::Kind::list) size = set.items.size() / set.width;
    if (set.kind == SetExpr::Kind::range) {
      const Bounds& values = locals_[binder.locals[0]];
      size = values.has_integers() ? Wide{values.high} - values.low + 1 : 0;
    }
    most = std::min(most * std::min(size, most_bindings), most_bindings);
    fewest = set.kind == SetExpr::Kind::constant && fewest != 0 ? most : 0;
  }
  if (term.op == Op::count) return to_bounds({0, most});
  const Bounds summand = of(*term.args[0]);
  if (!summand.has_integers()) return fewest == 0 ? to_bounds({0, 0}) : Bounds{};
  Bounds result = summand.unbounded
                      ? any_integer()
                      : to_bounds(image(Op::multiply, {fewest, most}, {summand.low, summand.high}));
  result.overflows = result.overflows || summand.overflows;
  return result;
}

Bounds BoundsAnalysis::of_list_item(const Expr& term) {
  const std::vector<Value>& items = game_.lists[term.id].items;
  const Bounds index = of(*term.args[0]);
  const Value first = std::max<Value>(index.low, 1);
  const Value last = std::min<Value>(index.high, std::ssize(items));
  if (first > last) return {};
  const auto [least, greatest] = std::minmax_element(&items[first - 1], items.data() + last);
  return {.low = *least, .high = *greatest};
}

const Bounds& BoundsAnalysis::of_definition(std::uint32_t definition) {
  if (const auto known = definitions_.find(definition); known != definitions_.end()) {
    return known->second;
  }
  Bounds bounds = of(*game_.definitions[definition].body);
  return definitions_[definition] = std::move(bounds);
}

}  // namespace gdlz::game
