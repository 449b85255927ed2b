#include "game/check/declarations.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "game/check/constants.hpp"
#include "game/check/expressions.hpp"
#include "game/check/fluents.hpp"
#include "syntax/words.hpp"

namespace gdlz::game::check {
namespace {

using syntax::Declaration;
using syntax::Item;

constexpr std::size_t most_symbols = symbol_index(min_integer);

Family family_of(const Declaration& declaration, const Bound& bound) {
  Family family{declaration.name.text, declaration.name.span, bound.binders(), {}};
  for (const Binder& binder : family.binders) {
    family.parameters.insert(family.parameters.end(), binder.locals.begin(), binder.locals.end());
  }
  return family;
}

template <typename T>
void give_meaning(Meaning& meaning, Meaning::Kind kind, std::vector<T>& table, T entry) {
  meaning.kind = kind;
  meaning.id = table.size();
  table.push_back(std::move(entry));
}

}  // namespace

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
      context_.problems.error(item.span, "the agents are declared twice",
                              fmt::format("list them all in the item of line {}",
                                          context_.problems.line(*agents_span_)));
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

Value Declarations::symbol(const syntax::Name& name) {
  const Meaning* known = context_.scope.find(name.text);
  if (known != nullptr && known->kind == Meaning::Kind::symbol) return symbol_value(known->id);
  if (context_.game.symbols.size() == most_symbols) {
    throw limit_error(context_.game.source, name.span, "the number of symbols", most_symbols, "");
  }
  Meaning& meaning = context_.scope.declare(name);
  give_meaning(meaning, Meaning::Kind::symbol, context_.game.symbols, name.text);
  return symbol_value(meaning.id);
}

void Declarations::agent(const syntax::Name& name) {
  std::vector<Value>& agents = context_.game.agents;
  const bool is_known = context_.scope.find(name.text) != nullptr;
  const Value value = symbol(name);
  if (is_known && std::find(agents.begin(), agents.end(), value) != agents.end()) {
    context_.problems.fail(name.span, fmt::format("the agent '{}' is listed twice", name.text));
  }
  agents.push_back(value);
  context_.game.movers.push_back(value);
}

void Declarations::bounds(const Item& item) {
  if (&item != bounds_item_) {
    context_.problems.fail(
        item.span, "the bounds are declared twice",
        fmt::format("line {} declares them too", context_.problems.line(bounds_item_->span)));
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
  if (set.kind != syntax::Kind::set && set.kind != syntax::Kind::tuple) return;
  for (const syntax::Node& member : set.args) {
    symbols_in(member, binders);
    if (member.kind != syntax::Kind::name || !member.args.empty()) continue;
    if (context_.scope.find(member.text) != nullptr || syntax::is_reserved(member.text)) continue;
    const auto binds_it = [&](const syntax::Binder& binder) {
      return std::any_of(binder.names.begin(), binder.names.end(),
                         [&](const syntax::Name& name) { return name.text == member.text; });
    };
    if (std::none_of(binders.begin(), binders.end(), binds_it)) symbol({member.text, member.span});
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
  const bool is_checked = attempt([&] {
    const Bound bound(context_, declaration.binders);
    fluent = make_fluent(context_, family_of(declaration, bound), is_prop,
                         declaration.value.empty() ? nullptr : declaration.value.data());
  });
  Meaning& meaning = context_.scope.declare(declaration.name);
  if (!is_checked) return;
  context_.game.initial.resize(fluent.first_slot + fluent.instances.size());
  give_meaning(meaning, is_prop ? Meaning::Kind::prop : Meaning::Kind::var, context_.game.fluents,
               std::move(fluent));
}

void Declarations::action(const Declaration& declaration) {
  Meaning& meaning = context_.scope.declare(declaration.name, true);
  symbols_in(declaration);
  const Bound bound(context_, declaration.binders);
  give_meaning(meaning, Meaning::Kind::action, context_.game.actions,
               Action{family_of(declaration, bound)});
}

void Declarations::definition(const Declaration& declaration) {
  std::vector<Definition>& definitions = context_.game.definitions;
  Meaning& meaning = context_.scope.declare(declaration.name);
  // It has no body while it is checked, which is how a recursive call is known.
  give_meaning(meaning, Meaning::Kind::definition, definitions, Definition{});
  const bool is_checked = attempt([&] {
    const Bound bound(context_, declaration.binders);
    ExprPtr body = formula_or_term(context_, declaration.value[0]);
    definitions.back() = {family_of(declaration, bound), std::move(body)};
  });
  if (is_checked) return;
  definitions.pop_back();
  meaning.kind = Meaning::Kind::broken;
}

void Declarations::spelling(const Declaration& declaration) {
  const auto& [name, span] = declaration.name;
  if (context_.scope.find(name, true) == nullptr) {
    const Meaning& meaning = context_.scope.use(name, span);
    if (meaning.kind != Meaning::Kind::symbol) {
      context_.problems.fail(
          span, fmt::format("'{}' is {}, and 'kif' spells only symbols and actions", name,
                            describe(meaning.kind)));
    }
  }
  const std::string& text = declaration.spelling;
  const bool is_word =
      !text.empty() && text[0] != '?' && text.find_first_of(" \t();") == std::string::npos;
  // A symbol may stand for a term that is nested in a move.
  const bool is_term = text.starts_with('(') && text.ends_with(')') &&
                       text.find(';') == std::string::npos &&
                       context_.scope.find(name, true) == nullptr;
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
