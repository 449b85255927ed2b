#include "game/check/declarations.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "game/check/build.hpp"
#include "game/check/constants.hpp"
#include "game/check/expressions.hpp"
#include "game/check/facts.hpp"
#include "game/check/fluents.hpp"
#include "game/check/recursion.hpp"
#include "syntax/words.hpp"

namespace gdlz::game::check {
namespace {

using syntax::Declaration;
using syntax::Item;

constexpr std::size_t most_symbols = symbol_index(min_integer);

Family family_of(const Declaration& declaration, const Bound& bound) {
  const std::vector<Binder> binders = bound.binders();
  return {declaration.name.text, declaration.name.span, binders, locals_of(binders)};
}

template <typename T>
void give_meaning(Meaning& meaning, Meaning::Kind kind, std::vector<T>& table, T entry) {
  meaning.kind = kind;
  meaning.id = table.size();
  table.push_back(std::move(entry));
}

// The `= t` of a var, as an effect on each instance.
Clause default_of(Context& context, const Fluent& fluent, const Declaration& declaration) {
  const syntax::Node& written = declaration.initial[0];
  Clause clause{
      .kind = Clause::Kind::effect,
      .binders = fluent.binders,
      .id = static_cast<std::uint32_t>(context.game.fluents.size()),
      .value = fluent.is_unbounded() ? integer_term(context, written) : term(context, written),
      .span = {declaration.name.span.begin, written.outer_span.end}};
  check_no_wildcard(context);
  check_state_free(context, FactsOf::initial, *clause.value, *clause.value);
  for (const LocalId local : fluent.parameters) {
    clause.args.push_back(make_local(context.game, local, context.game.locals[local].span));
  }
  return clause;
}

}  // namespace

Value declare_symbol(Context& context, const syntax::Name& name) {
  const Meaning* known = context.scope.find(name.text);
  if (known != nullptr && known->kind == Meaning::Kind::symbol) return symbol_value(known->id);
  if (context.game.symbols.size() == most_symbols) {
    throw limit_error(context.problems.source(), name.span, "the number of symbols", most_symbols,
                      "");
  }
  Meaning& meaning = context.scope.declare(name);
  give_meaning(meaning, Meaning::Kind::symbol, context.game.symbols, name.text);
  return symbol_value(meaning.id);
}

Declarations::Declarations(Context& context, const syntax::File& file, const LoadOptions& options)
    : context_(context), options_(options) {
  if (!context.problems.has_errors()) check_replaced_names(file, options);
  const auto found = std::find_if(file.begin(), file.end(),
                                  [](const Item& item) { return item.kind == Item::Kind::bounds; });
  if (found != file.end()) bounds_item_ = &*found;
  if (!options.bounds) return;
  const auto [low, high] = *options.bounds;
  if (low > high || is_symbol(low)) {
    throw Error(Error::Kind::usage, fmt::format("the bounds {}..{} are not a range", low, high),
                fmt::format("give LO..HI with {} <= LO <= HI", min_integer));
  }
  context.game.bounds = Set::range(low, high);
}

void Declarations::add(const Item& item) {
  if (item.kind == Item::Kind::bounds) attempt([&] { bounds(item); });
  if (item.kind == Item::Kind::agents) {
    if (agents_span_) {
      context_.problems.error(
          item.span, "the agents are declared twice",
          fmt::format("list them all in the item of {}", context_.problems.line(*agents_span_)));
    }
    agents_span_ = item.span;
  }
  for (const Declaration& declaration : item.declarations) {
    attempt([&] { declare(item.kind, declaration); });
  }
}

void Declarations::declare(Item::Kind kind, const Declaration& declaration) {
  switch (kind) {
    case Item::Kind::game:
      return title(declaration.name);
    case Item::Kind::constant:
      return declare_constant(context_, declaration, options_);
    case Item::Kind::set:
      return named_set(declaration);
    case Item::Kind::agents:
      return agent(declaration.name);
    case Item::Kind::action:
      return action(declaration);
    case Item::Kind::chance:
      return chance(declaration.name);
    case Item::Kind::percept:
      return percept(declaration);
    case Item::Kind::define:
      return definition(declaration);
    case Item::Kind::kif:
      return spelling(declaration);
    default:
      return fluent(declaration, kind == Item::Kind::prop);
  }
}

void Declarations::title(const syntax::Name& name) {
  if (!context_.game.title.empty()) {
    context_.problems.fail(name.span, "the game has a title already", "a file holds one game");
  }
  context_.game.title = name.text;
}

void Declarations::agent(const syntax::Name& name) {
  std::vector<Value>& agents = context_.game.agents;
  const bool is_known = context_.scope.find(name.text) != nullptr;
  const Value value = declare_symbol(context_, name);
  if (is_known && std::find(agents.begin(), agents.end(), value) != agents.end()) {
    context_.problems.fail(name.span, fmt::format("the agent '{}' is listed twice", name.text));
  }
  agents.push_back(value);
  context_.game.movers.push_back(value);
}

void Declarations::chance(const syntax::Name& name) {
  Game& game = context_.game;
  Meaning& meaning = context_.scope.declare(name);
  if (chance_span_) {
    context_.problems.fail(
        name.span, "the game has a chance mover already",
        fmt::format("{} declares it; for two dice, give its action two parameters",
                    context_.problems.line(*chance_span_)));
  }
  chance_span_ = name.span;
  if (!agents_span_ && !context_.scope.is_unreadable("agents")) {
    context_.problems.fail(name.span, "the chance mover is declared before the agents",
                           "it moves last, so put this item after 'agents'");
  }
  give_meaning(meaning, Meaning::Kind::chance, game.symbols, name.text);
  game.chance = game.movers.emplace_back(symbol_value(meaning.id));
}

void Declarations::bounds(const Item& item) {
  if (&item != bounds_item_) {
    context_.problems.fail(
        item.span, "the bounds are declared twice",
        fmt::format("{} declares them too", context_.problems.line(bounds_item_->span)));
  }
  if (std::exchange(has_read_bounds_, true)) return;
  const Set range = set(context_, item.node).constant;
  if (options_.bounds) return;
  if (!range.is_range() || range.empty() || range.step() != 1) {
    context_.problems.fail(item.node.span, "the bounds must be a range lo..hi with lo <= hi");
  }
  context_.game.bounds = range;
}

// Declares the new names in a listed set.
void Declarations::symbols_in(const syntax::Node& set, const std::vector<syntax::Binder>& binders) {
  if (set.kind == syntax::Kind::comprehension) {
    std::vector<syntax::Binder> all = binders;
    for (const syntax::Binder& binder : set.binders) all.push_back({.names = binder.names});
    for (const syntax::Binder& binder : set.binders) symbols_in(binder.set, all);
  }
  if (set.kind != syntax::Kind::set && set.kind != syntax::Kind::tuple) return;
  for (const syntax::Node& member : set.args) {
    symbols_in(member, binders);
    if (member.kind != syntax::Kind::name || !member.args.empty()) continue;
    if (context_.scope.find(member.text) != nullptr || syntax::is_reserved(member.text)) continue;
    const auto binds_it = [&](const syntax::Binder& binder) {
      return std::any_of(binder.names.begin(), binder.names.end(),
                         [&](const syntax::Name& name) { return name.text == member.text; });
    };
    if (std::none_of(binders.begin(), binders.end(), binds_it))
      declare_symbol(context_, {member.text, member.span});
  }
}

void Declarations::symbols_in(const Declaration& declaration) {
  for (const syntax::Binder& binder : declaration.binders) {
    symbols_in(binder.set, declaration.binders);
  }
  for (const syntax::Node& value : declaration.value) symbols_in(value, declaration.binders);
}

void Declarations::named_set(const Declaration& declaration) {
  const std::size_t symbols_before = context_.game.symbols.size();
  symbols_in(declaration);
  const bool has_new_symbols = context_.game.symbols.size() > symbols_before;
  Set members;
  const bool is_checked = attempt([&] { members = set(context_, declaration.value[0]).constant; });
  Meaning& meaning = context_.scope.declare(declaration.name);
  if (!is_checked) return;
  context_.game.sets[declaration.name.text] = members;
  meaning.kind = Meaning::Kind::set;
  meaning.used = has_new_symbols;  // to declare them is a use
}

void Declarations::fluent(const Declaration& declaration, bool is_prop) {
  const bool takes_bounds = !is_prop && declaration.value.empty();
  if (takes_bounds && bounds_item_ != nullptr) attempt([&] { bounds(*bounds_item_); });
  symbols_in(declaration);
  Fluent fluent;
  std::optional<Clause> first_value;
  const bool is_checked = attempt([&] {
    const Bound bound(context_, declaration.binders, Bound::Place::declaration);
    fluent = make_fluent(context_, family_of(declaration, bound), is_prop,
                         declaration.value.empty() ? nullptr : declaration.value.data());
    if (declaration.initial.empty()) return;
    attempt([&] { first_value = default_of(context_, fluent, declaration); });
  });
  Meaning& meaning = context_.scope.declare(declaration.name);
  if (!is_checked) return;
  if (first_value) context_.defaults.push_back(std::move(*first_value));
  context_.game.initial.resize(fluent.first_slot + fluent.instances.size());
  give_meaning(meaning, is_prop ? Meaning::Kind::prop : Meaning::Kind::var, context_.game.fluents,
               std::move(fluent));
}

void Declarations::action(const Declaration& declaration) {
  Meaning& meaning = context_.scope.declare(declaration.name, Space::actions);
  symbols_in(declaration);
  const Bound bound(context_, declaration.binders, Bound::Place::declaration);
  give_meaning(meaning, Meaning::Kind::action, context_.game.actions,
               Action{family_of(declaration, bound)});
}

void Declarations::percept(const Declaration& declaration) {
  Meaning& meaning = context_.scope.declare(declaration.name, Space::percepts);
  symbols_in(declaration);
  const Bound bound(context_, declaration.binders, Bound::Place::declaration);
  give_meaning(meaning, Meaning::Kind::percept, context_.game.percepts,
               Percept{family_of(declaration, bound)});
}

void Declarations::definition(const Declaration& declaration) {
  std::vector<Definition>& definitions = context_.game.definitions;
  Meaning& meaning = context_.scope.declare(declaration.name);
  // It has no body while its parameters are checked, and then one that stands in for its own.
  give_meaning(meaning, Meaning::Kind::definition, definitions, Definition{});
  const bool is_checked = attempt([&] {
    const Bound bound(context_, declaration.binders, Bound::Place::declaration);
    const syntax::Node& written = declaration.value[0];
    const bool is_recursive = calls_itself(context_, declaration.name.text, written);
    definitions.back() = {family_of(declaration, bound), make_truth(false, written.span)};
    const ExprPtr body = formula_or_term(context_, written);
    check_no_wildcard(context_);
    definitions.back().body = body;
    if (is_recursive) close_recursion(context_, meaning.id);
    meaning.used = false;
  });
  if (is_checked) return;
  definitions.pop_back();
  meaning.kind = Meaning::Kind::broken;
}

void Declarations::spelling(const Declaration& declaration) {
  const auto& [name, span] = declaration.name;
  const bool has_arguments = context_.scope.find(name, Space::actions) != nullptr ||
                             context_.scope.find(name, Space::percepts) != nullptr;
  if (!has_arguments) {
    const Meaning& meaning = context_.scope.use(name, span);
    if (meaning.kind != Meaning::Kind::symbol) {
      context_.problems.fail(
          span, fmt::format("'{}' is {}, and 'kif' spells only symbols, actions and percepts", name,
                            describe(meaning.kind)));
    }
  }
  const std::string& text = declaration.spelling;
  const bool is_word =
      !text.empty() && text[0] != '?' && text.find_first_of(" \t();") == std::string::npos;
  // A symbol may stand for a term that is nested in a move.
  const bool is_term = text.starts_with('(') && text.ends_with(')') &&
                       text.find(';') == std::string::npos && !has_arguments;
  if (!is_word && !is_term) {
    context_.problems.fail(span, fmt::format("the spelling of '{}' is not one word of KIF", name),
                           "a word has no spaces, parentheses or ';', and does not start with '?'; "
                           "only a symbol may be a whole term, such as \"(square 1 2)\"");
  }
  if (!context_.game.spellings.emplace(name, text).second) {
    context_.problems.fail(span, fmt::format("'{}' has a spelling already", name));
  }
}

}  // namespace gdlz::game::check
