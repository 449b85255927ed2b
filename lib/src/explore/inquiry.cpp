#include "explore/inquiry.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace gdlz::explore {
namespace {

void add_once(std::vector<std::string>& facts, std::string fact) {
  constexpr std::size_t most_facts = 12;
  // Each `_` is a name of its own.
  const bool is_known = !fact.starts_with("_ = ") && std::ranges::find(facts, fact) != facts.end();
  if (facts.size() > most_facts || is_known) return;
  facts.push_back(facts.size() == most_facts ? "..." : std::move(fact));
}

// The checker puts some forms in terms of others, and gives those parts the span of the whole. They
// mean nothing to the author.
bool has_generated_parts(const game::Expr& expr) {
  if (expr.op == game::Op::negate || expr.args.empty()) return false;
  const bool is_unrolled =
      expr.args.size() == 2 && expr.args[0]->span.begin == expr.args[1]->span.begin;
  return is_unrolled || std::ranges::any_of(expr.args, [&](const game::ExprPtr& part) {
           return is_part_of_form(*part, expr);
         });
}

}  // namespace

bool is_part_of_form(const game::Expr& part, const game::Expr& whole) {
  return part.span.begin == whole.span.begin && part.span.end == whole.span.end;
}

std::string quote(const Source& text, Span span) {
  constexpr std::size_t most_characters = 120;
  return text.excerpt(span, most_characters);
}

Inquiry::Inquiry(const game::Game& game, const Path& path, const Limits& limits)
    : game_(game), path_(path), evaluator_(game, path, limits), constants_(game, limits) {}

bool Inquiry::holds(const game::Expr& formula, Site site) {
  return evaluator_.holds(formula, site.stage, constants_.locals());
}

std::optional<Value> Inquiry::value(const game::Expr& term, Site site) {
  return evaluator_.value(term, site.stage, constants_.locals());
}

std::optional<std::vector<Value>> Inquiry::values(std::span<const game::ExprPtr> terms, Site site) {
  std::vector<Value> all;
  for (const game::ExprPtr& term : terms) {
    const std::optional<Value> one = value(*term, site);
    if (!one) return std::nullopt;
    all.push_back(*one);
  }
  return all;
}

bool Inquiry::find(std::span<const game::Binder> binders, const std::function<bool()>& visit,
                   const std::function<std::optional<Value>(game::LocalId)>& pinned) {
  if (binders.empty()) return visit();
  const std::vector<game::LocalId>& names = binders.front().locals;
  game::Set members = set(binders.front().set);
  if (const auto only = pinned && names.size() == 1 ? pinned(names[0]) : std::nullopt) {
    members = members.contains(*only) ? game::Set::of(1, {*only}) : game::Set();
  }
  for (std::uint64_t row = 0; row < members.size() && !gave_up(); ++row) {
    --bindings_left_;
    constants_.bind(binders.front(), members, row);
    if (find(binders.subspan(1), visit, pinned)) return true;
  }
  return false;
}

std::vector<std::string> Inquiry::bindings(std::span<const game::Binder> binders) const {
  std::vector<std::string> found;
  for (const game::Binder& binder : binders) {
    for (const game::LocalId id : binder.locals) {
      found.push_back(game_.locals[id].name + " = " + game::show(game_, local(id)));
    }
  }
  return found;
}

std::string Inquiry::verdict(const game::Expr& expr, Site site) {
  const std::string text = quote(*site.text, expr.span);
  if (expr.type == game::Type::formula) return fmt::format("{} is {}", text, holds(expr, site));
  const std::optional<Value> result = value(expr, site);
  return text + (result ? " = " + game::show(game_, *result) : " is undefined");
}

std::vector<std::string> Inquiry::facts(const game::Expr& expr, Site site) {
  std::vector<std::string> found;
  if (!expr.binders.empty() || has_generated_parts(expr)) {
    for (const game::LocalId id : expr.free_locals) {
      add_once(found, game_.locals[id].name + " = " + game::show(game_, local(id)));
    }
    return found;
  }
  for (std::size_t i = 0; i < expr.args.size(); ++i) {
    const bool is_branch = expr.op == game::Op::if_then_else && i > 0;
    if (!is_branch || holds(*expr.args[0], site) == (i == 1)) add_facts(*expr.args[i], site, found);
  }
  add_absence(expr, site, found);
  add_atom_facts(expr, site, found);
  return found;
}

void Inquiry::add_facts(const game::Expr& term, Site site, std::vector<std::string>& found) {
  using game::Op;
  if (term.op == Op::truth) return;
  if (term.op == Op::literal) {
    const std::string text = quote(*site.text, term.span);
    const bool is_lookup = text.ends_with(']') || text.starts_with("len(");
    if (is_lookup || game_.constants.contains(text)) add_once(found, verdict(term, site));
    return;
  }
  // Arithmetic can be followed from what it reads, unless it is undefined.
  const bool is_plain = term.op >= Op::negate && term.op <= Op::abs && term.op != Op::opponent &&
                        !has_generated_parts(term);
  const std::vector<std::string> inner = facts(term, site);
  const bool is_told = std::ranges::any_of(
      inner, [](const std::string& fact) { return fact.ends_with(" is undefined"); });
  for (const std::string& fact : inner) add_once(found, fact);
  if (!is_plain || (!is_told && !value(term, site))) add_once(found, verdict(term, site));
}

// An argument outside its set is the usual reason for an undefined term.
void Inquiry::add_absence(const game::Expr& reference, Site site, std::vector<std::string>& found) {
  if (reference.op != game::Op::variable && reference.op != game::Op::proposition) return;
  const game::Fluent& fluent = game_.fluents[reference.id];
  const auto arguments = values(reference.args, site);
  if (arguments && !fluent.instances.find(*arguments)) {
    add_once(found, "there is no " + game::show(game_, fluent.name, *arguments));
  }
}

void Inquiry::add_atom_facts(const game::Expr& atom, Site site, std::vector<std::string>& found) {
  using game::Op;
  const bool is_last = site.stage == path_.moves.size();
  if (is_last && (atom.op == Op::does || atom.op == Op::sees || atom.primed)) {
    return add_once(found, "no move is made at the last stage");
  }
  if (atom.op == Op::does) {
    const auto mover = std::ranges::find(game_.movers, value(*atom.args[0], site));
    if (mover == game_.movers.end()) return;
    const Move& move = path_.moves[site.stage][mover - game_.movers.begin()];
    add_once(found, game::show(game_, *mover) + " does " + show(game_, move));
  }
  if (atom.op != Op::initial && atom.op != Op::values_are) return;
  const State& state = path_.states[site.stage];
  for (const game::Fluent& fluent : game_.fluents) {
    for (std::size_t row = 0; row < fluent.instances.size(); ++row) {
      const Value now = state[fluent.first_slot + row];
      const bool matters = atom.op == Op::initial ? now != game_.initial[fluent.first_slot + row]
                                                  : fluent.type == game::Type::integer;
      if (!matters) continue;
      add_once(found, show_instance(game_, fluent, row) + (fluent.is_prop()
                                                               ? fmt::format(" is {}", now != 0)
                                                               : " = " + game::show(game_, now)));
    }
  }
}

}  // namespace gdlz::explore
