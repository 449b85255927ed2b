#include "game/check/values.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "game/check/build.hpp"
#include "game/show_values.hpp"

namespace gdlz::game::check {
namespace {

// What the arguments of a reference must be in.
struct Domain {
  const std::vector<Value>* agents = nullptr;  // for the first argument
  const Family* family = nullptr;
  const List* list = nullptr;
};

Domain domain_of(const Game& game, const Expr& reference) {
  switch (reference.op) {
    case Op::variable:
    case Op::proposition:
      return {.family = &game.fluents[reference.id]};
    case Op::call:
      return {.family = &game.definitions[reference.id]};
    case Op::list_item:
      return {.list = &game.lists[reference.id]};
    case Op::legal:
    case Op::does:
      return {.agents = &game.movers, .family = &game.actions[reference.id]};
    case Op::sees:
      return {.agents = &game.agents, .family = &game.percepts[reference.id]};
    default:
      return {.agents = &game.agents};
  }
}

// Why some argument can never be in its set, by its bounds alone; "" if that is not known.
std::string misfit(Context& context, const Expr& reference, const Domain& domain) {
  const Game& game = context.game;
  auto arg = reference.args.begin();
  if (domain.list != nullptr) {
    const Value size = std::ssize(domain.list->items);
    if (context.bounds.of(**arg).meets({.low = 1, .high = size})) return {};
    return fmt::format("'{}' has {}, counted from 1", domain.list->name, counted(size, "item"));
  }
  if (domain.agents != nullptr) {
    const Bounds agent = context.bounds.of(**arg);
    const auto can_be = [&](Value one) { return agent.contains(one); };
    if (!game.agents.empty() && std::ranges::none_of(*domain.agents, can_be)) {
      return fmt::format("'{}' is not an agent", context.text((*arg)->span));
    }
    ++arg;
  }
  if (domain.family == nullptr) return {};
  for (const LocalId parameter : domain.family->parameters) {
    const Bounds& allowed = context.bounds.of_local(parameter);
    if (!context.bounds.of(**arg).meets(allowed)) {
      return fmt::format("'{}' is outside {}, the values of {} in '{}'", context.text((*arg)->span),
                         show(game, allowed), game.locals[parameter].name, domain.family->name);
    }
    ++arg;
  }
  return {};
}

// False only if the arguments that do not read the state rule it out.
bool may_be_defined(const Game& game, Constants& constants, std::span<const ExprPtr> args,
                    const Domain& domain) {
  std::vector<Value> values;
  for (const ExprPtr& arg : args) {
    const bool is_agent = domain.agents != nullptr && &arg == args.data();
    if (arg->reads.any() && is_agent) continue;
    if (arg->reads.any()) return true;
    const auto value = constants.value(*arg);
    if (!value) return false;
    if (!is_agent) {
      values.push_back(*value);
    } else if (!game.agents.empty() &&
               std::ranges::find(*domain.agents, *value) == domain.agents->end()) {
      return false;
    }
  }
  if (domain.list != nullptr) return values[0] >= 1 && values[0] <= std::ssize(domain.list->items);
  return domain.family == nullptr || constants.bind(*domain.family, values);
}

// Whether the place being checked is reached under some binding.
bool is_reached(Context& context) {
  std::vector<LocalId> locals;
  for (const auto& [condition, truth] : context.branches) {
    locals.insert(locals.end(), condition->free_locals.begin(), condition->free_locals.end());
  }
  const auto takes_branches = [&](Constants& constants) {
    return std::all_of(context.branches.begin(), context.branches.end(), [&](const auto& branch) {
      return constants.holds(*branch.first) == branch.second;
    });
  };
  return context.probe.has_instance(context.binders, std::move(locals), takes_branches) ==
         Probe::Found::yes;
}

// The part of an undefined term that makes it so.
const Expr& cause_of_undefined(Constants& constants, const Expr& term) {
  if (term.op == Op::if_then_else) {
    return cause_of_undefined(constants, *term.args[constants.holds(*term.args[0]) ? 1 : 2]);
  }
  if (!term.binders.empty()) return term;
  for (const ExprPtr& arg : term.args) {
    if (!constants.value(*arg)) return cause_of_undefined(constants, *arg);
  }
  return term;
}

}  // namespace

void check_width(Context& context, const Expr& term) {
  if (term.args.empty() || !context.bounds.of(term).overflows) return;
  for (const ExprPtr& arg : term.args) {
    if (arg->type != Type::formula) check_width(context, *arg);
  }
  context.problems.fail(term.span,
                        fmt::format("the value of '{}' may pass 64 bits", context.text(term.span)),
                        "narrow the ranges of what it reads, or divide sooner");
}

void check_comparable(Context& context, const Expr& left, const Expr& right, Span span) {
  if (left.type == right.type) return;
  const Expr& symbol = left.type == Type::symbol ? left : right;
  const Expr& integer = left.type == Type::symbol ? right : left;
  const Bounds values = context.bounds.of(symbol);
  if (values.has_integers() || values.empty() || context.bounds.of(integer).empty()) return;
  context.problems.fail(span,
                        fmt::format("this compares the symbol '{}' with the integer '{}'",
                                    context.text(symbol.span), context.text(integer.span)),
                        symbol.op == Op::literal
                            ? "a symbol never equals an integer"
                            : fmt::format("the values of '{}' are {}", context.text(symbol.span),
                                          show(context.game, values)));
}

void check_defined(Context& context, const Expr& reference) {
  if (reference.args.empty()) return;
  const Domain domain = domain_of(context.game, reference);
  std::string why = misfit(context, reference, domain);
  if (why.empty()) {
    const auto args =
        std::span(reference.args).first(reference.op == Op::score ? 1 : reference.args.size());
    const auto is_defined = [&](Constants& constants) {
      return may_be_defined(context.game, constants, args, domain);
    };
    std::vector<Binder> with_wildcards;
    if (!context.wildcards.empty()) {
      with_wildcards = context.wildcards;
      with_wildcards.insert(with_wildcards.end(), context.binders.begin(), context.binders.end());
    }
    if (context.probe.search(with_wildcards.empty() ? context.binders : with_wildcards,
                             reference.free_locals, is_defined) != Probe::Found::no) {
      return;
    }
    why = "its arguments never lie in the sets that are declared for them";
  }
  if (!is_reached(context)) return;
  context.problems.fail(reference.span,
                        fmt::format("'{}' is {}undefined", context.text(reference.span),
                                    reference.free_locals.empty() ? "" : "always "),
                        std::move(why));
}

void check_constant(Context& context, const Expr& expr, std::string_view place) {
  if (const Expr* part = first_reading(expr, {true, true, true})) {
    context.problems.fail(part->span,
                          fmt::format("{} may not depend on the state, but '{}' does", place,
                                      context.text(part->span)),
                          place == "a set" || place == "a declaration"
                              ? "range over all the values, and test the state in a condition"
                              : "'define' names a term that reads the state");
  }
}

Value value_of(Context& context, const Expr& term) {
  if (const auto value = context.constants.value(term)) return *value;
  const Expr& cause = cause_of_undefined(context.constants, term);
  std::string message = fmt::format("'{}' is undefined", context.text(cause.span));
  std::string_view joint = " for";
  for (const LocalId local : cause.free_locals) {
    message += fmt::format("{} {} = {}", std::exchange(joint, ","), context.game.locals[local].name,
                           game::show(context.game, context.constants[local]));
  }
  std::string hint;
  if (cause.op == Op::divide || cause.op == Op::modulo) {
    hint = is_made_undefined(cause) ? "it has no binding" : "it divides by zero";
  }
  if (cause.op == Op::list_item) {
    const List& list = context.game.lists[cause.id];
    hint =
        fmt::format("'{}' has {}, counted from 1", list.name, counted(list.items.size(), "item"));
  }
  context.problems.fail(cause.span, std::move(message), std::move(hint));
}

const Expr* first_reading(const Expr& expr, Reads wanted) {
  const Reads& reads = expr.reads;
  if (!(reads.state && wanted.state) && !(reads.move && wanted.move) &&
      !(reads.future && wanted.future) && !(reads.percepts && wanted.percepts)) {
    return nullptr;
  }
  for (const ExprPtr& arg : expr.args) {
    if (const Expr* part = first_reading(*arg, wanted)) return part;
  }
  return &expr;
}

}  // namespace gdlz::game::check
