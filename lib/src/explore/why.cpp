#include "explore/why.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <map>
#include <utility>

#include "explore/inquiry.hpp"
#include "game/show_values.hpp"

namespace gdlz::explore {
namespace {

using game::Clause;
using game::Expr;
using game::Op;

class Explainer {
 public:
  using Site = Inquiry::Site;

  Explainer(const game::Game& game, const Path& path, const Limits& limits)
      : game_(game), last_stage_(path.moves.size()), inquiry_(game, path, limits) {}

  // A connective gets no line of its own: the parts that decide it speak for it.
  void explain(const Expr& expr, Site site, std::size_t depth) {
    if (lines_.size() > most_lines) return;
    switch (expr.op) {
      case Op::conjunction:
      case Op::disjunction:
        return junction(expr, site, depth);
      case Op::implication:
      case Op::equivalence:
        return arrow(expr, site, depth);
      case Op::forall:
      case Op::exists:
        return quantifier(expr, site, depth);
      case Op::next:
        return next(expr, site, depth);
      case Op::negation:
        if (expr.args[0]->op >= Op::negation) {
          say(depth, site, expr.span, inquiry_.verdict(expr, site));
          return explain(*expr.args[0], site, depth + 1);
        }
        return atom(expr, *expr.args[0], site, depth);
      default:
        return atom(expr, expr, site, depth);
    }
  }

  // Why the rules do, or do not, give this head with these arguments.
  void derived(Clause::Kind kind, std::uint32_t id, const std::vector<Value>& arguments,
               std::size_t stage, std::size_t depth) {
    const Site site{game_.source.get(), stage};
    const bool has_id = kind == Clause::Kind::legal || kind == Clause::Kind::sees;
    if (has_id) {
      const auto own = std::span(arguments).subspan(1);
      const bool is_move = kind == Clause::Kind::legal;
      if (is_move ? !enter(game_.actions[id], own, depth)
                  : !enter(game_.percepts[id], own, depth)) {
        return;
      }
    }
    std::vector<std::pair<const Clause*, Attempt>> attempts;
    for (const Clause& clause : game_.clauses) {
      if (clause.kind != kind || (has_id && clause.id != id)) continue;
      if (is_about_another(clause, arguments)) continue;
      Attempt attempt = closest_instance(clause, arguments, site);
      if (attempt.passed == clause.args.size() + clause.conditions.size() && attempt.exists) {
        if (clause.conditions.empty()) {
          say(depth, site, clause.span, quote(*site.text, clause.span) + " always holds",
              head_facts(clause, site));
        }
        for (const game::ExprPtr& part : clause.conditions) explain(*part, site, depth);
        return;
      }
      attempts.emplace_back(&clause, std::move(attempt));
    }
    if (attempts.empty()) say(depth, {}, {}, "no rule can make it true");
    for (const auto& [clause, attempt] : attempts)
      failure(*clause, attempt, arguments, site, depth);
  }

  std::vector<std::string> finish() {
    if (inquiry_.gave_up()) lines_.emplace_back("not all cases were tried: there are too many");
    return std::move(lines_);
  }

 private:
  static constexpr std::size_t most_lines = 30;
  static constexpr std::uint64_t most_cases_shown = 3;

  // The instance of a rule that comes nearest to giving a head.
  struct Attempt {
    bool exists = false;
    std::size_t passed = 0;  // the head's arguments that match, and then the conditions that hold
    std::vector<std::pair<game::LocalId, Value>> binding;
  };

  // A line says where it is in the game, unless the one that it explains has just said so.
  void say(std::size_t depth, Site site, Span span, const std::string& text,
           const std::vector<std::string>& facts = {}) {
    if (lines_.size() > most_lines) return;
    const std::string place =
        site.text == game_.source.get() ? site.text->line_name(span.begin) : "";
    places_.resize(depth);
    const bool is_new = !place.empty() && (depth == 0 || places_.back() != place);
    places_.push_back(place);
    lines_.push_back(lines_.size() == most_lines
                         ? "..."
                         : fmt::format("{:{}}{}{}{}{}", "", 2 * depth, is_new ? place + ": " : "",
                                       text, facts.empty() ? "" : ": ", fmt::join(facts, ", ")));
  }

  void junction(const Expr& expr, Site site, std::size_t depth) {
    const bool decisive = expr.op == Op::disjunction;
    const auto explain_part = [&](const Expr& part) {
      const bool picks_winner =
          part.op == Op::equal && quote(*site.text, part.span).starts_with("wins(");
      if (!picks_winner) explain(part, site, depth);
    };
    for (const game::ExprPtr& part : expr.args) {
      if (inquiry_.holds(*part, site) == decisive) return explain_part(*part);
    }
    for (const game::ExprPtr& part : expr.args) explain_part(*part);
  }

  void arrow(const Expr& expr, Site site, std::size_t depth) {
    const bool is_implication = expr.op == Op::implication;
    const bool left = inquiry_.holds(*expr.args[0], site);
    if (!is_implication || !left || !inquiry_.holds(*expr.args[1], site)) {
      explain(*expr.args[0], site, depth);
    }
    if (!is_implication || left) explain(*expr.args[1], site, depth);
  }

  void next(const Expr& expr, Site site, std::size_t depth) {
    const bool is_last = site.stage == last_stage_;
    say(depth, site, expr.span, inquiry_.verdict(expr, site),
        {is_last ? "this is the last stage" : fmt::format("it reads stage {}", site.stage + 1)});
    if (!is_last) explain(*expr.args[0], {site.text, site.stage + 1}, depth + 1);
  }

  void quantifier(const Expr& expr, Site site, std::size_t depth) {
    const Expr& body = *expr.args[0];
    const bool decisive = expr.op == Op::exists;
    const std::string verdict = inquiry_.verdict(expr, site);
    const bool has_witness = inquiry_.holds(expr, site) == decisive;
    // An atom with `_` is a quantifier that the author did not write.
    const bool is_written = !is_part_of_form(body, expr);
    std::uint64_t cases = 0;
    const bool stopped = inquiry_.find(expr.binders, [&] {
      return has_witness ? inquiry_.holds(body, site) == decisive : ++cases > most_cases_shown;
    });
    if (has_witness && stopped) {
      if (!is_written) return explain(body, site, depth);
      say(depth, site, expr.span,
          fmt::format("{} for {}", verdict, fmt::join(inquiry_.bindings(expr.binders), ", ")));
      return explain(body, site, depth + 1);
    }
    std::vector<std::string> facts = inquiry_.facts(expr, site);
    if (is_written && !has_witness) {
      facts.emplace_back(cases == 0 ? "its set is empty"
                         : decisive ? "no case holds"
                                    : "every case holds");
    }
    say(depth, site, expr.span, verdict, facts);
    if (stopped || !is_written || has_witness) return;
    inquiry_.find(expr.binders, [&] {
      explain(body, site, depth + 1);
      return false;
    });
  }

  // `written` is the atom itself, or its negation.
  void atom(const Expr& written, const Expr& atom, Site site, std::size_t depth) {
    say(depth, site, written.span, inquiry_.verdict(written, site), inquiry_.facts(atom, site));
    if (atom.op == Op::call) return call(atom, site, depth + 1);
    static const std::map<Op, Clause::Kind> heads = {{Op::legal, Clause::Kind::legal},
                                                     {Op::terminal, Clause::Kind::terminal},
                                                     {Op::wins, Clause::Kind::wins},
                                                     {Op::sees, Clause::Kind::sees}};
    const auto head = heads.find(atom.op);
    if (head == heads.end()) return;
    if (const auto arguments = inquiry_.values(atom.args, site)) {
      derived(head->second, atom.id, *arguments, site.stage, depth + 1);
    }
  }

  // Where one agent's `wins` reads another's, the checker has made a definition for each.
  std::optional<Value> winner_of(const game::Definition& definition) const {
    if (game_.source->text(definition.span) == definition.name) return std::nullopt;
    for (const Value agent : game_.agents) {
      if (definition.name == "wins_" + game::show(game_, agent)) return agent;
    }
    return std::nullopt;
  }

  // A recursive call is not followed, since the first way on may lead round in a circle.
  void call(const Expr& expr, Site site, std::size_t depth) {
    const game::Definition& definition = game_.definitions[expr.id];
    if (const std::optional<Value> agent = winner_of(definition)) {
      return derived(Clause::Kind::wins, 0, {*agent}, site.stage, depth);
    }
    const auto arguments = inquiry_.values(expr.args, site);
    const bool is_lookup = game_.tables.contains(definition.name);
    if (!arguments || is_lookup || std::ranges::find(calls_, expr.id) != calls_.end()) return;
    if (!enter(definition, *arguments, depth)) return;
    calls_.push_back(expr.id);
    explain(*definition.body, {game_.source.get(), site.stage}, depth);
    calls_.pop_back();
  }

  // Binds the family's parameters, or says which argument is outside its set.
  bool enter(const game::Family& family, std::span<const Value> arguments, std::size_t depth) {
    for (const game::Binder& binder : family.binders) {
      const std::span<const Value> tuple = arguments.first(binder.locals.size());
      arguments = arguments.subspan(tuple.size());
      if (!is_member(binder, tuple, depth)) return false;
    }
    return true;
  }

  bool is_member(const game::Binder& binder, std::span<const Value> tuple, std::size_t depth) {
    for (std::size_t i = 0; i < tuple.size(); ++i) inquiry_.bind(binder.locals[i], tuple[i]);
    if (inquiry_.set(binder.set).find(tuple)) return true;
    const Site site{game_.source.get()};
    std::vector<std::string> facts = inquiry_.bindings({&binder, 1});
    std::vector<std::string> names;
    for (const game::LocalId id : binder.locals) names.push_back(game_.locals[id].name);
    Expr ends{.args = binder.set.items};
    if (binder.set.kind == game::SetExpr::Kind::range) ends.args.pop_back();  // the step
    std::ranges::move(inquiry_.facts(ends, site), std::back_inserter(facts));
    const std::string set = quote(*site.text, binder.set.span);
    const std::string members =
        tuple.size() == 1 ? game::show(game_, inquiry_.set(binder.set)) : set;
    if (facts.size() == 1 && members != set) facts.push_back(set + " = " + members);
    const std::string left =
        names.size() == 1 ? names[0] : fmt::format("({})", fmt::join(names, ", "));
    say(depth, site, binder.set.span, fmt::format("{} in {} is false", left, set), facts);
    return false;
  }

  static bool is_about_another(const Clause& clause, const std::vector<Value>& arguments) {
    return !std::ranges::equal(clause.args, arguments, [](const game::ExprPtr& term, Value value) {
      return term->op != Op::literal || term->value == value;
    });
  }

  // A bound name that is an argument of the head can have only one value.
  static std::optional<Value> pinned(const Clause& clause, const std::vector<Value>& arguments,
                                     game::LocalId local) {
    for (std::size_t i = 0; i < arguments.size(); ++i) {
      if (clause.args[i]->op == Op::local && clause.args[i]->id == local) return arguments[i];
    }
    return std::nullopt;
  }

  Attempt closest_instance(const Clause& clause, const std::vector<Value>& arguments, Site site) {
    Attempt best;
    const auto visit = [&] {
      std::size_t passed = 0;
      for (std::size_t i = 0; i < arguments.size(); ++i) {
        passed += inquiry_.value(*clause.args[i], site) == arguments[i] ? 1 : 0;
      }
      for (std::size_t i = 0; i < clause.conditions.size() && passed == arguments.size() + i; ++i) {
        passed += inquiry_.holds(*clause.conditions[i], site) ? 1 : 0;
      }
      if (best.exists && passed <= best.passed) return false;
      best = {true, passed, {}};
      for (const game::Binder& binder : clause.binders) {
        for (const game::LocalId id : binder.locals)
          best.binding.emplace_back(id, inquiry_.local(id));
      }
      return passed == arguments.size() + clause.conditions.size();
    };
    inquiry_.find(clause.binders, visit,
                  [&](game::LocalId local) { return pinned(clause, arguments, local); });
    return best;
  }

  std::vector<std::string> head_facts(const Clause& clause, Site site) {
    return inquiry_.facts(Expr{.args = clause.args}, site);
  }

  void failure(const Clause& clause, const Attempt& attempt, const std::vector<Value>& arguments,
               Site site, std::size_t depth) {
    const std::string head = quote(*site.text, clause.span);
    if (!attempt.exists) {
      if (!outside_set(clause, arguments, depth)) {
        say(depth, site, clause.span, head + " has no such instance");
      }
      return;
    }
    for (const auto& [id, value] : attempt.binding) inquiry_.bind(id, value);
    if (attempt.passed >= arguments.size()) {
      return explain(*clause.conditions[attempt.passed - arguments.size()], site, depth);
    }
    std::size_t i = 0;
    while (inquiry_.value(*clause.args[i], site) == arguments[i]) ++i;
    say(depth, site, clause.span,
        fmt::format("{} is not about {}", head, game::show(game_, arguments[i])),
        inquiry_.facts(Expr{.args = {clause.args[i]}}, site));
  }

  // Names the binder whose set lacks an argument, as far as the arguments settle the binders.
  bool outside_set(const Clause& clause, const std::vector<Value>& arguments, std::size_t depth) {
    std::vector<game::LocalId> settled;
    const auto is_settled = [&](const game::ExprPtr& item) {
      return std::ranges::includes(settled, item->free_locals);
    };
    for (const game::Binder& binder : clause.binders) {
      const game::LocalId local = binder.locals[0];
      const std::optional<Value> value = pinned(clause, arguments, local);
      if (!value || binder.locals.size() > 1) continue;
      if (!std::ranges::all_of(binder.set.items, is_settled)) continue;
      if (!is_member(binder, {&*value, 1}, depth)) return true;
      settled.insert(std::ranges::upper_bound(settled, local), local);
    }
    return false;
  }

  const game::Game& game_;
  std::size_t last_stage_;
  Inquiry inquiry_;
  std::vector<std::uint32_t> calls_;  // the definitions that are being explained
  std::vector<std::string> places_;   // of the last line at each depth
  std::vector<std::string> lines_;
};

}  // namespace

std::vector<std::string> why(const game::Game& game, const Path& path, std::size_t stage,
                             const Expr& expr, const Source& text, const Limits& limits) {
  Explainer explainer(game, path, limits);
  explainer.explain(expr, {&text, stage}, 0);
  return explainer.finish();
}

std::vector<std::string> why_illegal(const game::Game& game, const State& state, std::size_t mover,
                                     const Move& move, const Limits& limits) {
  std::vector<Value> arguments = move.arguments;
  arguments.insert(arguments.begin(), game.movers[mover]);
  const Path path{{state}};
  Explainer explainer(game, path, limits);
  explainer.derived(Clause::Kind::legal, move.action, arguments, 0, 0);
  return explainer.finish();
}

}  // namespace gdlz::explore
