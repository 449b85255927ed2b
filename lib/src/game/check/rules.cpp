#include "game/check/rules.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "game/check/build.hpp"
#include "game/check/expressions.hpp"
#include "game/check/facts.hpp"
#include "game/check/values.hpp"

namespace gdlz::game::check {
namespace {

std::optional<Clause::Kind> derived_head(const Expr& expr) {
  if (expr.op == Op::legal) return Clause::Kind::legal;
  if (expr.op == Op::terminal) return Clause::Kind::terminal;
  if (expr.op == Op::sees) return Clause::Kind::sees;
  return expr.op == Op::wins ? std::optional(Clause::Kind::wins) : std::nullopt;
}

// Puts the conjuncts other than `initial` in `rest`, and says whether there was an `initial`.
bool split_off_initial(const ExprPtr& condition, std::vector<ExprPtr>& rest) {
  if (condition->op == Op::initial) return true;
  bool found = false;
  if (condition->op == Op::conjunction) {
    for (const ExprPtr& part : condition->args) found = split_off_initial(part, rest) || found;
  } else {
    rest.push_back(condition);
  }
  return found;
}

std::pair<std::string_view, std::string> why_no_head(const Context& context, const Expr& expr) {
  const Expr& inner = expr.args.empty() ? expr : *expr.args[0];
  if (binds_wildcard(context.game, expr.op == Op::negation ? inner : expr)) {
    return {"'_' stands only in a condition",
            "to say it of every value, bind a name with 'forall'"};
  }
  if (expr.op == Op::negation && inner.op == Op::sees) {
    return {"an agent sees only what a rule shows it", "add the opposite condition to those rules"};
  }
  if (expr.op == Op::equal && expr.args[1]->primed) {
    return {"the primed variable of an effect stands alone on the left of '='", "turn it round"};
  }
  if (expr.op == Op::equal && expr.args[1]->reads.future) {
    return {"the primed variable of an effect stands alone on the left of '='",
            "write x' = t, with no prime in t"};
  }
  if (expr.op == Op::equal && inner.op == Op::variable) {
    return {"it says nothing of the next state",
            fmt::format("an effect is {}' = {}, and a first value follows 'initial ->'",
                        context.text(inner.span), context.text(expr.args[1]->span))};
  }
  if (expr.op == Op::proposition || (expr.op == Op::negation && inner.op == Op::proposition)) {
    return {"it says nothing of the next state",
            fmt::format("an effect is {}', and a first value follows 'initial ->'",
                        context.text(expr.span))};
  }
  if (expr.op == Op::negation && derived_head(inner)) {
    return {"'legal', 'terminal' and 'wins' are false unless a rule makes them true",
            "add the opposite condition to the rules that make it true"};
  }
  if (expr.op == Op::exists && inner.op == Op::implication) {
    return {"'exists' takes in the '->' too", "write 'forall', or put the 'exists' in parentheses"};
  }
  if (expr.op == Op::disjunction || expr.op == Op::exists) {
    return {"it leaves open which case holds", "join heads with '&' and 'forall'"};
  }
  if (expr.op == Op::does)
    return {"the agents choose their moves", "a rule can make a move 'legal'"};
  if (expr.op == Op::call) return {"a definition can only be read", "write its parts out here"};
  if (expr.op == Op::initial) return {"it gives no facts", "write 'initial -> FACTS'"};
  if (expr.reads.future) {
    return {"an effect gives one name one value", "effects are p', !p' and x' = t"};
  }
  return {"it is no 'legal', 'terminal', 'wins', 'score', 'sees' or effect",
          "a rule is 'condition -> head'"};
}

class Classifier {
 public:
  explicit Classifier(Context& context) : context_(context), game_(context.game) {}

  std::vector<Clause> run() {
    for (; rule_ < game_.rules.size(); ++rule_) attempt([&] { read(game_.rules[rule_].formula); });
    return std::move(initial_facts_);
  }

 private:
  void read(const ExprPtr& rule) {
    const auto read_part = [&](const ExprPtr& part) { read(part); };
    if (rule->op == Op::conjunction) {
      for (const ExprPtr& part : rule->args) attempt([&] { read(part); });
    } else if (rule->op == Op::forall || rule->op == Op::implication) {
      if (rule->op == Op::implication) check_present(*rule->args[0], "a condition");
      way_.descend(*rule, read_part);
    } else if (rule->op == Op::equivalence) {
      equivalence(*rule);
    } else {
      head(*rule);
    }
  }

  void head(const Expr& expr) {
    if (const auto kind = derived_head(expr)) return add(derived(*kind, expr));
    if (expr.op == Op::score) {
      Clause score = derived(Clause::Kind::score, expr);
      score.value = score.args.back();
      score.args.pop_back();
      return add(std::move(score));
    }
    if (expr.op == Op::next) return next_facts(*expr.args[0]);
    if (auto effect = as_effect(way_, expr, true)) return add(std::move(*effect));
    Way constant_way{way_.binders, {}};
    bool is_initial = false;
    for (const ExprPtr& condition : way_.conditions) {
      is_initial = split_off_initial(condition, constant_way.conditions) || is_initial;
    }
    if (is_initial) return initial_facts(constant_way, expr);
    auto [why, cure] = why_no_head(context_, expr);
    if (is_arrow_reversed(expr)) {
      cure = fmt::format("if this is the condition for '{}', write '<->' for '->'",
                         context_.text(way_.conditions.back()->span));
    }
    context_.problems.fail(
        expr.span,
        fmt::format("'{}' cannot be the head of a rule: {}", context_.text(expr.span), why),
        fmt::format("{}; to check a formula and add nothing to the game, use 'assert'", cure));
  }

  // As in `terminal -> x = 0`.
  bool is_arrow_reversed(const Expr& head) const {
    const bool denies_head = head.op == Op::negation && derived_head(*head.args[0]);
    return !way_.conditions.empty() && derived_head(*way_.conditions.back()) && !denies_head &&
           !head.reads.future && !head.reads.move;
  }

  void equivalence(const Expr& rule) {
    const ExprPtr& left = rule.args[0];
    const ExprPtr& right = rule.args[1];
    if (left->op == Op::initial) return whole_initial_state(rule);
    const Expr& target = left->op == Op::next ? *left->args[0] : *left;
    const auto kind = derived_head(*left);
    if (!kind && (target.op != Op::proposition || target.primed == (left->op == Op::next))) {
      no_equivalence(rule);
    }
    check_present(*right, "a condition");
    if (kind) {
      Clause clause = derived(*kind, *left);
      clause.conditions.push_back(right);
      assert_implied(left, right, rule.span);
      return add(std::move(clause));
    }
    if (left->op == Op::next) {
      for (const ExprPtr& arg : target.args)
        check_state_free(context_, FactsOf::next, *arg, target);
    }
    add({Clause::Kind::effect, way_.binders, way_.conditions, target.id, target.args, right, rule_,
         left->span});
  }

  [[noreturn]] void no_equivalence(const Expr& rule) {
    const Expr& left = *rule.args[0];
    const Expr& right = *rule.args[1];
    std::string_view cure =
        "'<->' follows legal(...), terminal, wins(...), sees(...), initial, p' or next p";
    if (left.op == Op::score || left.reads.future) cure = "write 'condition -> head'";
    if (left.op == Op::conjunction || left.op == Op::implication)
      cure = "'<->' binds loosest, so put its part in parentheses: c -> (head <-> d)";
    if (left.op == Op::proposition && !left.primed)
      cure = "name a formula with 'define', or give an effect a prime";
    const bool is_reversed = derived_head(right) || right.op == Op::initial || right.primed;
    if (is_reversed && !left.reads.future && left.op != Op::score) cure = "put the head first";
    context_.problems.fail(
        left.span,
        fmt::format("'{}' cannot stand before '<->' in a rule", context_.text(left.span)),
        fmt::format("{}; to check a formula and add nothing to the game, use 'assert'", cure));
  }

  void whole_initial_state(const Expr& rule) {
    if (whole_initial_) {
      context_.problems.fail(rule.args[0]->span, "'initial <->' stands a second time",
                             fmt::format("{} has the first; write 'initial -> ...' for each part",
                                         context_.problems.line(*whole_initial_)));
    }
    whole_initial_ = rule.span;
    Way way = way_;
    initial_facts(way, *rule.args[1]);
    assert_implied(rule.args[1], rule.args[0], rule.span);
  }

  void initial_facts(Way& way, const Expr& facts) {
    for (const ExprPtr& condition : way.conditions) {
      check_state_free(context_, FactsOf::initial, *condition, facts);
    }
    const std::size_t before = initial_facts_.size();
    read_facts(context_, FactsOf::initial, way, facts, initial_facts_);
    for (std::size_t i = before; i < initial_facts_.size(); ++i) initial_facts_[i].rule = rule_;
  }

  void next_facts(const Expr& facts) {
    std::vector<Clause> effects;
    read_facts(context_, FactsOf::next, way_, facts, effects);
    for (Clause& effect : effects) add(std::move(effect));
  }

  Clause derived(Clause::Kind kind, const Expr& head) const {
    return {kind, way_.binders, way_.conditions, head.id, head.args, nullptr, rule_, head.span};
  }

  void add(Clause clause) {
    clause.rule = rule_;
    std::vector<ExprPtr> terms = clause.args;
    if (clause.value) terms.push_back(clause.value);
    for (const ExprPtr& term : terms) check_present(*term, "a head's argument or value");
    for (const ExprPtr& condition : clause.conditions) check_no_percept(*condition);
    for (const ExprPtr& term : terms) check_no_percept(*term);
    if (clause.kind != Clause::Kind::effect && clause.kind != Clause::Kind::sees) {
      for (const ExprPtr& condition : clause.conditions) check_no_move(*condition, clause);
      for (const ExprPtr& term : terms) check_no_move(*term, clause);
    }
    game_.clauses.push_back(std::move(clause));
  }

  void check_present(const Expr& expr, std::string_view place) {
    if (const Expr* part = first_reading(expr, {.future = true})) {
      context_.problems.fail(part->span,
                             fmt::format("{} may not read the next state, but '{}' does", place,
                                         context_.text(part->span)),
                             "work the value out from this state and the move, or use 'assert'");
    }
  }

  void check_no_percept(const Expr& expr) {
    if (const Expr* part = first_reading(expr, {.percepts = true})) {
      context_.problems.fail(
          part->span,
          fmt::format("a rule may not read what is seen, but '{}' does", context_.text(part->span)),
          "'sees' is a head, which only 'assert' may read; repeat its condition here");
    }
  }

  void check_no_move(const Expr& expr, const Clause& clause) {
    if (const Expr* part = first_reading(expr, {.move = true})) {
      context_.problems.fail(
          part->span,
          fmt::format("'{}' may not depend on the move being made, but '{}' reads it",
                      context_.text(clause.span), context_.text(part->span)),
          "only an effect or 'sees' may read 'does'; let an effect record the move in a prop or a "
          "var");
    }
  }

  void assert_implied(const ExprPtr& premise, const ExprPtr& conclusion, Span span) {
    const auto implies = [&](const ExprPtr& first, const ExprPtr& second) {
      return finish(game_, {.op = Op::implication, .span = span, .args = {first, second}});
    };
    ExprPtr claim = implies(premise, conclusion);
    for (std::size_t i = way_.conditions.size(); i-- > 0;)
      claim = implies(way_.conditions[i], claim);
    if (!way_.binders.empty()) {
      claim =
          finish(game_, {.op = Op::forall, .span = span, .args = {claim}, .binders = way_.binders});
    }
    game_.assertions.push_back({claim, span, true});
  }

  Context& context_;
  Game& game_;
  std::size_t rule_ = 0;
  Way way_;
  std::vector<Clause> initial_facts_;
  std::optional<Span> whole_initial_;
};

}  // namespace

std::vector<Clause> classify_rules(Context& context) { return Classifier(context).run(); }

}  // namespace gdlz::game::check
