#include "game/check/facts.hpp"

#include <fmt/format.h>

#include <utility>

#include "game/check/build.hpp"
#include "game/check/expressions.hpp"
#include "game/check/values.hpp"

namespace gdlz::game::check {
namespace {

Clause effect_on(const Way& way, std::uint32_t fluent, std::vector<ExprPtr> args, ExprPtr value,
                 Span span) {
  return {.kind = Clause::Kind::effect,
          .binders = way.binders,
          .conditions = way.conditions,
          .id = fluent,
          .args = std::move(args),
          .value = std::move(value),
          .span = span};
}

std::string with_prime(const Context& context, const Expr& fact) {
  if (fact.op == Op::equal) {
    return fmt::format("{}' = {}", context.text(fact.args[0]->span),
                       context.text(fact.args[1]->span));
  }
  if (fact.op == Op::proposition || fact.op == Op::negation) return context.text(fact.span) + "'";
  return "x' = x + 1";
}

void read_values(Context& context, FactsOf owner, const Way& way, const Expr& values,
                 std::vector<Clause>& effects) {
  for (const ExprPtr& value : values.args) check_state_free(context, owner, *value, values);
  auto value = values.args.begin();
  for (std::uint32_t id = 0; id < context.game.fluents.size(); ++id) {
    const Fluent& fluent = context.game.fluents[id];
    if (fluent.type != Type::integer) continue;
    for (std::uint64_t i = 0; i < fluent.instances.size(); ++i, ++value) {
      if (value == values.args.end()) throw Abandoned();  // the count is reported elsewhere
      std::vector<ExprPtr> args;
      for (const Value arg : fluent.instances.row(i)) {
        args.push_back(make_literal(arg, (*value)->span));
      }
      effects.push_back(effect_on(way, id, std::move(args), *value, values.span));
    }
  }
}

[[noreturn]] void not_a_fact(Context& context, FactsOf owner, const Expr& expr) {
  const bool is_next = owner == FactsOf::next;
  std::string hint = "facts are p, !p, x = t and <t, ...>; for any other formula, use 'assert'";
  if (expr.op == Op::equal && expr.args[1]->op == Op::variable) {
    hint = "put the variable on the left of '='";
  }
  if (expr.op == Op::equivalence && is_next) hint = "write p' <-> φ, or check it with 'assert'";
  if (binds_wildcard(context.game, expr.op == Op::negation ? *expr.args[0] : expr)) {
    hint = "'_' stands only in a condition; to say it of every value, bind a name with 'forall'";
  }
  if (expr.op == Op::call) hint = "write the facts out here; to check a definition, use 'assert'";
  if (first_reading(expr, {.future = true}) != nullptr) {
    hint = is_next ? "write 'next' or a prime, not both; to look further ahead, use 'assert'"
                   : "the initial state is given without 'next' and primes";
  }
  context.problems.fail(expr.span,
                        fmt::format("'{}' does not fix a part of the {} state",
                                    context.text(expr.span), is_next ? "next" : "initial"),
                        std::move(hint));
}

}  // namespace

void Way::descend(const Expr& forall_or_implication,
                  const std::function<void(const ExprPtr&)>& step) {
  const Expr& outer = forall_or_implication;
  const std::size_t binders_before = binders.size();
  const std::size_t conditions_before = conditions.size();
  binders.insert(binders.end(), outer.binders.begin(), outer.binders.end());
  if (outer.op == Op::implication) conditions.push_back(outer.args[0]);
  attempt([&] { step(outer.args.back()); });
  binders.resize(binders_before);
  conditions.resize(conditions_before);
}

std::optional<Clause> as_effect(const Way& way, const Expr& expr, bool primed) {
  const bool is_compound = expr.op == Op::negation || expr.op == Op::equal;
  const Expr& target = is_compound ? *expr.args[0] : expr;
  const Op wanted = expr.op == Op::equal ? Op::variable : Op::proposition;
  if (target.op != wanted || target.primed != primed) return std::nullopt;
  ExprPtr value =
      expr.op == Op::equal ? expr.args[1] : make_truth(expr.op != Op::negation, expr.span);
  return effect_on(way, target.id, target.args, std::move(value), expr.span);
}

void check_state_free(Context& context, FactsOf owner, const Expr& part, const Expr& fact) {
  const Expr* reading = first_reading(part, {true, true, true});
  if (reading == nullptr) return;
  const std::string text = context.text(reading->span);
  if (owner == FactsOf::initial) {
    context.problems.fail(
        reading->span,
        fmt::format("the initial state may not be read to give it, as '{}' does", text),
        "use integers, symbols, constants and bound names here");
  }
  context.problems.fail(reading->span,
                        fmt::format("under 'next', '{}' would be read in the next state", text),
                        fmt::format("a prime moves one name only: write {} without 'next'",
                                    with_prime(context, fact)));
}

void read_facts(Context& context, FactsOf owner, Way& way, const Expr& facts,
                std::vector<Clause>& effects) {
  const auto read = [&](const ExprPtr& part) { read_facts(context, owner, way, *part, effects); };
  if (facts.op == Op::truth && facts.value != 0) return;
  if (facts.op == Op::values_are) return read_values(context, owner, way, facts, effects);
  if (facts.op == Op::conjunction) {
    for (const ExprPtr& part : facts.args) attempt([&] { read(part); });
    return;
  }
  if (facts.op == Op::implication) check_state_free(context, owner, *facts.args[0], *facts.args[1]);
  if (facts.op == Op::implication || facts.op == Op::forall) return way.descend(facts, read);
  std::optional<Clause> effect = as_effect(way, facts, false);
  if (!effect) not_a_fact(context, owner, facts);
  for (const ExprPtr& arg : effect->args) check_state_free(context, owner, *arg, facts);
  check_state_free(context, owner, *effect->value, facts);
  effects.push_back(std::move(*effect));
}

}  // namespace gdlz::game::check
