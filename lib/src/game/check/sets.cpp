#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <utility>

#include "game/arithmetic.hpp"
#include "game/check/build.hpp"
#include "game/check/expressions.hpp"
#include "game/check/values.hpp"

namespace gdlz::game::check {
namespace {

using syntax::Node;

Set set_named(Context& context, const Node& node) {
  const Game& game = context.game;
  if (node.text == "agents" || node.text == "bounds") {
    if (node.text == "bounds" && game.bounds) return *game.bounds;
    if (node.text == "agents" && !game.agents.empty()) return Set::of(1, game.agents);
    if (context.scope.is_unreadable(node.text)) throw Abandoned();
    context.problems.fail(node.span, fmt::format("no {} are declared before this", node.text),
                          node.text == "agents" ? "declare them first, as in 'agents white, black;'"
                                                : "declare them first, as in 'bounds 0..10;'");
  }
  const Meaning& meaning = context.scope.use(node.text, node.span);
  if (meaning.kind == Meaning::Kind::set) return game.sets.at(node.text);
  context.problems.fail(
      node.span, fmt::format("'{}' is {}, not a set", node.text, describe(meaning.kind)),
      meaning.kind == Meaning::Kind::list || meaning.kind == Meaning::Kind::table
          ? fmt::format("bind an index, as in 'i in 1..len({0})', and use {0}[i]", node.text)
          : fmt::format("write a range such as 1..{0}, or the set {{{0}}}", node.text));
}

SetExpr range_of(Context& context, const Node& node) {
  SetExpr range{.kind = SetExpr::Kind::range, .items = each(context, node.args, integer_term)};
  if (range.items.size() == 2) range.items.push_back(make_literal(1, node.span));
  const Bounds step = context.bounds.of(*range.items[2]);
  if (step.has_integers() && step.high <= 0) {
    context.problems.fail(range.items[2]->span, "the step of a range must be 1 or more",
                          "a range runs upwards, as in '0..100 by 5'");
  }
  return range;
}

SetExpr list_of(Context& context, const Node& node) {
  const auto row_of = [](const Node& member) {
    return member.kind == syntax::Kind::tuple ? std::span(member.args) : std::span(&member, 1);
  };
  SetExpr list{.kind = SetExpr::Kind::list};
  if (!node.args.empty()) list.width = row_of(node.args[0]).size();
  bool is_whole = true;
  for (const Node& member : node.args) {
    if (row_of(member).size() != list.width) {
      context.problems.fail(member.span,
                            fmt::format("this member has {}, but the set's first has {}",
                                        counted(row_of(member).size(), "value"), list.width));
    }
    const bool is_checked = attempt([&] {
      for (ExprPtr& cell : each(context, row_of(member), term))
        list.items.push_back(std::move(cell));
    });
    is_whole = is_whole && is_checked;
  }
  if (!is_whole) throw Abandoned();
  return list;
}

// Encodings treat a range as arithmetic, and a list as a table.
Set as_range_if_even(std::vector<Value> values) {
  if (values.size() > 1 && !is_symbol(values[0])) {
    const Wide step = Wide{values[1]} - values[0];
    const auto breaks_step = [&](Value first, Value second) {
      return Wide{second} - first != step;
    };
    if (step > 0 && step <= max_integer &&
        std::ranges::adjacent_find(values, breaks_step) == values.end()) {
      return Set::range(values.front(), values.back(), static_cast<Value>(step));
    }
  }
  return Set::of(1, std::move(values));
}

}  // namespace

SetExpr set(Context& context, const Node& node) {
  if (node.kind == syntax::Kind::name && node.args.empty()) {
    const Set members = set_named(context, node);
    return {.width = members.width(), .constant = members, .name = node.text, .span = node.span};
  }
  if (node.kind == syntax::Kind::comprehension) return comprehension(context, node);
  if (node.kind != syntax::Kind::range && node.kind != syntax::Kind::set) {
    context.problems.fail(
        node.span, fmt::format("'{}' is not a set", context.text(node.span)),
        "a set is lo..hi, lo..hi by n, {a, b}, {x in SET where ...} or the name of a set");
  }
  const std::size_t wildcards = context.wildcards.size();
  SetExpr written =
      node.kind == syntax::Kind::range ? range_of(context, node) : list_of(context, node);
  written.span = node.span;
  check_no_wildcard(context, wildcards);
  for (const ExprPtr& item : written.items) check_constant(context, *item, "a set");
  if (!locals_of(written).empty()) return written;
  if (context.branches.empty()) {
    for (const ExprPtr& item : written.items) value_of(context, *item);
  }
  return {.width = written.width, .constant = context.constants.set(written), .span = node.span};
}

Set bindings_where(Context& context, std::span<const Binder> binders, const Expr& condition) {
  const std::vector<LocalId> locals = locals_of(binders);
  std::vector<Value> cells;
  context.constants.for_each_within_limit(binders, condition.span, [&] {
    if (!context.constants.holds(condition)) return true;
    for (const LocalId local : locals) cells.push_back(context.constants[local]);
    return true;
  });
  return locals.size() == 1 ? as_range_if_even(std::move(cells))
                            : Set::of(locals.size(), std::move(cells));
}

Bound::Bound(Context& context, const std::vector<syntax::Binder>& binders, Place place)
    : context_(context), outer_(context.binders.size()), outer_branches_(context.branches.size()) {
  try {
    for (const syntax::Binder& binder : binders) {
      bind(binder);
      if (binder.where.empty()) continue;
      const ExprPtr condition = formula(context, binder.where[0]);
      if (place == Place::declaration) {
        narrow(*condition);
      } else {
        conditions_.push_back(condition);
        if (!condition->reads.any()) context.branches.emplace_back(condition, true);
      }
    }
  } catch (const Abandoned&) {
    release();
    throw;
  }
}

void Bound::bind(const syntax::Binder& written) {
  if (context_.binders.size() >= context_.limits.max_nesting) {
    throw limit_error(context_.problems.source(), written.names[0].span,
                      "the number of binders around one place", context_.limits.max_nesting,
                      "--max-nesting");
  }
  Binder binder{.set = set(context_, written.set)};
  const std::size_t width = written.names.size();
  if (binder.set.kind == SetExpr::Kind::constant && binder.set.constant.empty()) {
    binder.set.width = width;
    binder.set.constant = Set::of(width, {});
  }
  if (binder.set.width != width) {
    context_.problems.fail(
        {written.names[0].span.begin, written.names.back().span.end},
        fmt::format("this binds {}, but each member of '{}' has {}", counted(width, "name"),
                    context_.text(written.set.span), counted(binder.set.width, "value")),
        "a set of pairs is bound as '(x, y) in SET'");
  }
  std::vector<Local>& locals = context_.game.locals;
  for (const syntax::Name& name : written.names) {
    const auto id = static_cast<LocalId>(locals.size());
    context_.scope.bind(name) = {Meaning::Kind::local, id, name.span, width > 1};
    locals.push_back({name.text, name.span});
    locals_.push_back(id);
    binder.locals.push_back(id);
  }
  context_.bounds.bind(binder);
  for (std::size_t column = 0; column < width; ++column) {
    const LocalId id = binder.locals[column];
    if (!context_.bounds.of_local(id).symbols.empty()) locals[id].type = Type::symbol;
  }
  context_.binders.push_back(std::move(binder));
}

// Joins the binders that the condition needs into one, over the tuples that satisfy it.
void Bound::narrow(const Expr& condition) {
  check_constant(context_, condition, "a declaration");
  std::vector<Binder>& all = context_.binders;
  std::set<LocalId> wanted(condition.free_locals.begin(), condition.free_locals.end());
  if (wanted.empty()) wanted.insert(all.back().locals[0]);
  const auto is_wanted = [&](LocalId local) { return wanted.contains(local); };
  auto last = all.end();
  while (std::ranges::none_of(last[-1].locals, is_wanted)) --last;
  auto first = last;
  while (!wanted.empty()) {
    --first;
    for (const LocalId local : first->locals) wanted.erase(local);
    for (const LocalId local : locals_of(first->set)) wanted.insert(local);
  }
  const std::span<const Binder> joined(first, last);
  const Span span{first->set.span.begin, condition.span.end};
  *first = {locals_of(joined), constant_set(bindings_where(context_, joined, condition), span)};
  all.erase(first + 1, last);
  for (const Binder& binder : std::span(all).subspan(outer_)) context_.bounds.bind(binder);
}

void Bound::release() {
  context_.branches.resize(outer_branches_);
  for (const LocalId id : locals_) context_.scope.unbind(context_.game.locals[id].name);
  context_.binders.resize(outer_);
}

std::vector<Binder> Bound::binders() const {
  return {context_.binders.begin() + outer_, context_.binders.end()};
}

void Bound::warn_of_unused() const {
  for (const LocalId id : locals_) {
    const Local& local = context_.game.locals[id];
    if (context_.scope.find(local.name)->used || local.name[0] == '_') continue;
    context_.problems.warn(local.span, fmt::format("the bound name '{}' is never used", local.name),
                           "if that is meant, start the name with '_'");
  }
}

}  // namespace gdlz::game::check
