#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "game/check/context.hpp"

namespace gdlz::game::check {

// The binders and conditions on the way from the start of a rule to one of its parts.
struct Way {
  std::vector<Binder> binders;
  std::vector<ExprPtr> conditions;

  // Runs `step` on the body of `forall`, or on the conclusion of `implication`.
  void descend(const Expr& forall_or_implication, const std::function<void(const ExprPtr&)>& step);
};

// The effect that `expr` is if it has the shape `p`, `!p` or `x = t`, with or without a prime.
std::optional<Clause> as_effect(const Way& way, const Expr& expr, bool primed);

enum class FactsOf { initial, next };

// The language's FACTS, as an effect for each. Reports what is not of that shape.
void read_facts(Context& context, FactsOf owner, Way& way, const Expr& facts,
                std::vector<Clause>& effects);

// Fails, with a prime as the cure, if a term or condition of FACTS reads the state.
void check_state_free(Context& context, FactsOf owner, const Expr& part, const Expr& fact);

}  // namespace gdlz::game::check
