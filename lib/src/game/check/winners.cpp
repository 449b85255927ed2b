#include "game/check/winners.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <utility>

#include "game/check/build.hpp"
#include "game/check/expressions.hpp"
#include "game/check/recursion.hpp"
#include "game/check/substitute.hpp"

namespace gdlz::game::check {
namespace {

class WinnerSeparation {
 public:
  explicit WinnerSeparation(Context& context) : context_(context), game_(context.game) {
    for (const Definition& definition : game_.definitions) {
      definitions_read_wins_.push_back(reads_wins(*definition.body));
    }
    std::ranges::copy_if(game_.clauses, std::back_inserter(wins_clauses_),
                         [](const Clause& clause) { return clause.kind == Clause::Kind::wins; });
  }

  std::map<std::uint32_t, std::string> run() {
    for (Clause& clause : game_.clauses) {
      if (clause.kind > Clause::Kind::wins) continue;
      for (ExprPtr& condition : clause.conditions) condition = rewritten(condition);
      for (ExprPtr& arg : clause.args) arg = rewritten(arg);
    }
    std::map<std::uint32_t, std::string> labels;
    for (const auto& [agent, definition] : winners_) labels[definition] = label(agent);
    return labels;
  }

 private:
  using KnownArguments = std::vector<std::optional<Value>>;

  std::string label(Value agent) const { return show(game_, "wins", {&agent, 1}); }

  bool reads_wins(const Expr& expr) const {
    if (!expr.reads.state) return false;
    if (expr.op == Op::call && expr.id < definitions_read_wins_.size() &&
        definitions_read_wins_[expr.id])
      return true;
    return expr.op == Op::wins ||
           std::ranges::any_of(expr.args, [&](const ExprPtr& arg) { return reads_wins(*arg); });
  }

  static bool is_closed(const Expr& expr) { return !expr.reads.any() && expr.free_locals.empty(); }

  // The truth of a formula, if its closed parts settle it.
  std::optional<bool> settled(const Expr& formula) {
    if (is_closed(formula)) return context_.constants.holds(formula);
    if (formula.op < Op::conjunction || formula.op > Op::implication) return std::nullopt;
    const bool decisive = formula.op != Op::conjunction;
    for (const ExprPtr& part : formula.args) {
      const bool is_premise = formula.op == Op::implication && &part == formula.args.data();
      if (settled(*part) == (decisive != is_premise)) return decisive;
    }
    return std::nullopt;
  }

  ExprPtr rewritten(const ExprPtr& expr) {
    if (!reads_wins(*expr)) return expr;
    const std::uint64_t most = context_.limits.max_instances;
    if (++context_.nodes_unrolled > most) {
      throw limit_error(game_.source, expr->span, "the size of 'wins', written out for each agent,",
                        most, "--max-instances");
    }
    if (++depth_ > context_.limits.max_nesting)
      throw nesting_error(game_.source, expr->span, context_.limits);
    ExprPtr result = shortened(*expr);
    if (!result) result = with_parts_rewritten(*expr);
    --depth_;
    return result;
  }

  // Null, unless constants rule out a part of the expression or a binder over agents can go.
  ExprPtr shortened(const Expr& expr) {
    if (expr.op == Op::if_then_else) {
      const auto truth = settled(*expr.args[0]);
      return truth ? rewritten(expr.args[*truth ? 1 : 2]) : nullptr;
    }
    if (const auto truth = settled(expr)) return make_truth(*truth, expr.span);
    const auto over_agents = std::ranges::find_if(expr.binders, [&](const Binder& binder) {
      const Set& rows = binder.set.constant;
      return rows.width() == 1 && !rows.empty() && std::ranges::count(game_.agents, rows.at(0)) > 0;
    });
    return over_agents == expr.binders.end() ? nullptr
                                             : unrolled(expr, over_agents - expr.binders.begin());
  }

  ExprPtr unrolled(const Expr& expr, std::size_t position) {
    const Binder& binder = expr.binders[position];
    Expr inner = expr;
    inner.binders.erase(inner.binders.begin() + position);
    ExprPtr rest = inner.binders.empty() ? inner.args[0] : finish(game_, inner);
    if (inner.binders.empty() && expr.op == Op::count) {
      rest = make_choice(game_, rest, make_literal(1, expr.span), make_literal(0, expr.span),
                         expr.span);
    }
    std::vector<ExprPtr> parts;
    for (std::uint64_t row = 0; row < binder.set.constant.size(); ++row) {
      Substitution substitution(context_);
      substitution.replace(binder.locals[0], make_literal(binder.set.constant.at(row), expr.span));
      parts.push_back(rewritten(substitution.copy(rest)));
    }
    if (parts.size() == 1) return parts[0];
    Op op = expr.op == Op::forall ? Op::conjunction : Op::disjunction;
    if (expr.type != Type::formula) op = Op::add;
    return make(context_,
                {.op = op, .type = expr.type, .span = expr.span, .args = std::move(parts)});
  }

  ExprPtr with_parts_rewritten(Expr expr) {
    for (ExprPtr& arg : expr.args) arg = rewritten(arg);
    if (expr.op == Op::wins) return wins_of(expr.args[0], expr.span);
    if (expr.op == Op::call && expr.id < definitions_read_wins_.size() &&
        definitions_read_wins_[expr.id] && expr.id != recursive_) {
      expr.id = specialised(expr);
    }
    return make(context_, std::move(expr));
  }

  ExprPtr wins_of(const ExprPtr& term, Span span) {
    const Bounds bounds = context_.bounds.of(*term);
    std::vector<ExprPtr> cases;
    for (const Value agent : game_.agents) {
      const ExprPtr is_it =
          finish(game_, {.op = Op::equal, .span = span, .args = {term, make_literal(agent, span)}});
      const auto truth = settled(*is_it);
      if (truth == false || !bounds.contains(agent)) continue;
      const ExprPtr call =
          make(context_, {.op = Op::call, .id = winner(agent, span), .span = span});
      cases.push_back(truth ? call : make_junction(game_, Op::conjunction, {is_it, call}, span));
    }
    return make_junction(game_, Op::disjunction, std::move(cases), span);
  }

  // The definition that stands for one agent's `wins`.
  std::uint32_t winner(Value agent, Span reader) {
    if (const auto known = winners_.find(agent); known != winners_.end()) return known->second;
    if (const auto first = std::ranges::find(open_, agent); first != open_.end()) {
      std::string cycle;
      for (auto at = first; at != open_.end(); ++at)
        cycle += fmt::format("'{}' needs ", label(*at));
      context_.problems.fail(reader, fmt::format("'{}' depends on itself", label(agent)),
                             fmt::format("{}'{}'; name what they share with 'define', and use that",
                                         cycle, label(agent)));
    }
    open_.push_back(agent);
    const auto outer = std::exchange(recursive_, std::nullopt);
    std::vector<ExprPtr> cases;
    for (const Clause& clause : wins_clauses_) {
      const Span span = clause.span;
      std::vector<ExprPtr> parts = clause.conditions;
      parts.insert(parts.begin(),
                   finish(game_, {.op = Op::equal,
                                  .span = span,
                                  .args = {clause.args[0], make_literal(agent, span)}}));
      ExprPtr formula = make_junction(game_, Op::conjunction, std::move(parts), span);
      if (!clause.binders.empty()) {
        formula = finish(
            game_, {.op = Op::exists, .span = span, .args = {formula}, .binders = clause.binders});
      }
      if (settled(*formula) != false)
        cases.push_back(rewritten(Substitution(context_, true).copy(formula)));
    }
    recursive_ = outer;
    open_.pop_back();
    game_.definitions.push_back({{"wins_" + show(game_, agent), reader},
                                 make_junction(game_, Op::disjunction, std::move(cases), reader)});
    return winners_[agent] = game_.definitions.size() - 1;
  }

  // A copy of the called definition for the arguments that are known, with `wins` rewritten.
  std::uint32_t specialised(const Expr& call) {
    const Definition original = game_.definitions[call.id];
    KnownArguments known;
    for (const ExprPtr& arg : call.args) {
      known.push_back(is_closed(*arg) && !original.is_recursive ? context_.constants.value(*arg)
                                                                : std::nullopt);
    }
    if (const auto made = copies_.find({call.id, known}); made != copies_.end())
      return made->second;
    Definition copy{{original.name, original.span}};
    Substitution substitution(context_, true);
    for (const Binder& binder : original.binders)
      copy.binders.push_back(substitution.rename(binder));
    copy.parameters = locals_of(copy.binders);
    for (std::size_t i = 0; i < known.size(); ++i) {
      if (const auto value = known[i])
        substitution.replace(original.parameters[i], make_literal(*value, call.span));
    }
    const auto outer = std::exchange(recursive_, call.id);
    copy.body = rewritten(substitution.copy(original.body));
    recursive_ = outer;
    game_.definitions.push_back(std::move(copy));
    if (original.is_recursive) close_recursion(context_, call.id);
    return copies_[{call.id, known}] = game_.definitions.size() - 1;
  }

  Context& context_;
  Game& game_;
  std::vector<bool> definitions_read_wins_;  // of those that the author wrote
  std::vector<Clause> wins_clauses_;
  std::map<Value, std::uint32_t> winners_;
  std::map<std::pair<std::uint32_t, KnownArguments>, std::uint32_t> copies_;
  std::vector<Value> open_;                 // the agents whose definitions are being made
  std::optional<std::uint32_t> recursive_;  // the definition being copied, which may call itself
  std::uint64_t depth_ = 0;
};

}  // namespace

std::map<std::uint32_t, std::string> separate_winners(Context& context) {
  return WinnerSeparation(context).run();
}

}  // namespace gdlz::game::check
