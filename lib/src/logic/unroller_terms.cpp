#include <algorithm>
#include <array>

#include "logic/evaluate.hpp"
#include "logic/unroller.hpp"
#include "logic/walk.hpp"

namespace gdlz::logic {
namespace {

// A step of evaluating a constant is far cheaper than making a node.
constexpr std::uint64_t constant_steps_per_step = 4;
constexpr std::uint64_t locals_per_step = 64;
// The passes recurse through all rounds of a definition.
constexpr std::uint64_t deepest_unrolling = 4 * deepest_rewriting;

// How many of a node's first parts name something, and so are written as their values.
std::size_t naming_parts(Kind kind, std::size_t arity) {
  switch (kind) {
    case Kind::variable:
    case Kind::symbol_variable:
    case Kind::primed_variable:
    case Kind::proposition:
    case Kind::primed_proposition:
    case Kind::call:
    case Kind::term_call:
      return arity;
    case Kind::wins:
    case Kind::legal:
    case Kind::does:
    case Kind::sees:
    case Kind::score:
      return 1;
    default:
      return 0;
  }
}

Kind variable_kind(const game::Expr& variable) {
  if (variable.primed) return Kind::primed_variable;
  return variable.type == game::Type::symbol ? Kind::symbol_variable : Kind::variable;
}

}  // namespace

using game::Expr;
using game::Op;

Id Unroller::fixed(Id term) { return value_of(pool_, term, values_); }

Id Unroller::make(Kind kind, Value payload, std::span<const Id> parts) {
  Parts named(parts.begin(), parts.end());
  for (std::size_t i = 0; i < naming_parts(kind, parts.size()); ++i) named[i] = fixed(named[i]);
  const Id made = pool_.make(kind, payload, span_of(named));
  if (kind == Kind::call || kind == Kind::term_call) {
    return pool_[made].traits.stateful ? made : body_of(made);
  }
  const bool is_lookup = kind == Kind::list_item ||
                         (kind == Kind::operation && payload == static_cast<Value>(Op::opponent));
  return is_lookup ? fixed(made) : made;
}

Id Unroller::term(const Expr& expr) {
  switch (expr.op) {
    case Op::literal:
      return pool_.value(expr.value);
    case Op::local:
      return locals_[expr.id];
    case Op::variable:
      return make(variable_kind(expr), expr.id, terms(expr));
    case Op::list_item:
      return make(Kind::list_item, expr.id, terms(expr));
    case Op::call:
      return make(Kind::term_call, expr.id, terms(expr));
    case Op::if_then_else:
      return expr.reads.any() ? closure(Kind::choice, expr) : constant(expr);
    case Op::sum:
    case Op::count:
      return expr.reads.any() ? sum(expr) : constant(expr);
    default:
      return make(Kind::operation, static_cast<Value>(expr.op), terms(expr));
  }
}

Ids Unroller::terms(const Expr& expr) {
  Ids parts;
  parts.reserve(expr.args.size());
  for (const game::ExprPtr& part : expr.args) parts.push_back(term(*part));
  // `(a + b) + c` is `a + b + c`.
  if (expr.op == Op::add && expr.args[0]->op == Op::add) {
    const Node first = pool_[parts[0]];
    parts.erase(parts.begin());
    parts.insert(parts.begin(), first.parts().begin(), first.parts().end());
  }
  return parts;
}

Id Unroller::sum(const Expr& expr) {
  const Expr& body = *expr.args[0];
  Ids summands;
  const auto add_summand = [&] {
    summands.push_back(expr.op == Op::sum ? term(body) : closure(Kind::choice, body));
  };
  for_each(expr.binders, summands, add_summand, false);
  if (summands.size() < 2) return summands.empty() ? pool_.value(Value{0}) : summands[0];
  return pool_.make(Kind::operation, static_cast<Value>(Op::add), summands);
}

Id Unroller::closure(Kind kind, const Expr& expr) {
  Parts values;
  for (const game::LocalId local : expr.free_locals) values.push_back(locals_[local]);
  return pool_.make(kind, payload_of(expr), span_of(values));
}

Id Unroller::constant(const Expr& expr) {
  const Id key = closure(Kind::unevaluated, expr);
  if (!pass_locals(expr)) return key;
  if (const auto known = expansions_.find(key)) return *known;
  const auto value = constants_.value(expr);
  pay_for_constants();
  return expansions_.keep(key, pool_.value(value));
}

Unroller::Branches Unroller::branches(Id choice) {
  if (!expansions_.find(choice)) {
    const Node node = pool_[choice];
    const Expr& expr = node.expr();
    for (std::size_t i = 0; i < node.arity; ++i) locals_[expr.free_locals[i]] = node[i];
    const std::array parts =
        expr.type == game::Type::formula
            ? std::array{formula(expr), pool_.value(Value{1}), pool_.value(Value{0})}
            : std::array{formula(*expr.args[0]), term(*expr.args[1]), term(*expr.args[2])};
    // Any kind of node can hold the three.
    expansions_.keep(choice, pool_.make(Kind::repeat, 0, parts));
  }
  const Node parts = pool_[*expansions_.find(choice)];
  return {parts[0], parts[1], parts[2]};
}

Id Unroller::body_of(Id call) {
  if (const auto known = expansions_.find(call)) return *known;
  const Node node = pool_[call];
  const game::Definition& definition = pool_.game().definitions[node.definition()];
  if (definition.is_recursive) return expansions_.keep(call, round_body(node));
  const bool is_formula = node.kind == Kind::call;
  if (!accepts(definition, node.parts())) {
    return is_formula ? pool_.truth(false) : pool_.value(std::nullopt);
  }
  return expansions_.keep(call, is_formula ? formula(*definition.body) : term(*definition.body));
}

// Round n of a recursive definition is its body, with calls of round n - 1. Round 0 is false.
Id Unroller::round_body(const Node& call) {
  if (call.round() == 0) return pool_.truth(false);
  // The body binds its names again in each round, and one placeholder cannot stand for both.
  for (const Id argument : call.parts()) schemas_.need_value(argument);
  const game::Definition& definition = pool_.game().definitions[call.definition()];
  pool_.work().spend(locals_.size() / locals_per_step);
  const auto restore = [&, locals = locals_, round = rounds_[call.definition()]] {
    locals_ = locals;
    rounds_[call.definition()] = round;
  };
  rounds_[call.definition()] = call.round();
  try {
    const Id body =
        accepts(definition, call.parts()) ? formula(*definition.body) : pool_.truth(false);
    restore();
    return body;
  } catch (...) {
    restore();
    throw;
  }
}

// The round that a call stands for. Each round makes an instance true until none does, so there are
// as many rounds as instances.
std::uint32_t Unroller::round_of(std::uint32_t definition) {
  const game::Definition& called = pool_.game().definitions[definition];
  if (!called.is_recursive) return 0;
  if (rounds_[definition] > 0) return rounds_[definition] - 1;
  std::uint32_t instances = 0;
  constants_.for_each(called.binders, [&] {
    if (++instances * std::uint64_t{called.body->depth} > deepest_unrolling) throw OutOfWork{};
    return true;
  });
  pool_.work().spend(instances / constant_steps_per_step);
  return instances;
}

// Binds the parameters, and says whether the arguments are in their sets.
bool Unroller::accepts(const game::Family& family, std::span<const Id> arguments) {
  for (std::size_t i = 0; i < arguments.size(); ++i) locals_[family.parameters[i]] = arguments[i];
  for (const game::Binder& binder : family.binders) {
    const game::Set set = set_of(binder.set);
    const std::span<const Id> tuple = arguments.first(binder.locals.size());
    arguments = arguments.subspan(tuple.size());
    if (tuple.size() == 1 && pool_[tuple[0]].traits.open && schemas_.always_in(tuple[0], set)) {
      continue;
    }
    for (const Id argument : tuple) schemas_.need_value(argument);
    const auto values = values_in(pool_, tuple);
    if (!values || !set.find(*values)) return false;
  }
  return true;
}

game::Set Unroller::set_of(const game::SetExpr& set) {
  if (set.kind == game::SetExpr::Kind::constant) return set.constant;
  for (const game::ExprPtr& item : set.items) {
    for (const game::LocalId local : item->free_locals) schemas_.need_value(locals_[local]);
    pass_locals(*item);
  }
  game::Set result = constants_.set(set);
  pay_for_constants();
  return result;
}

// Gives `constants_` the expression's free names. False if one is a placeholder.
bool Unroller::pass_locals(const Expr& expr) {
  return std::ranges::all_of(expr.free_locals, [&](game::LocalId local) {
    const Node node = pool_[locals_[local]];
    constants_[local] = node.payload;
    return !node.traits.open;
  });
}

void Unroller::pay_for_constants() {
  pool_.work().spend(1 + constants_.steps() / constant_steps_per_step);
}

}  // namespace gdlz::logic
