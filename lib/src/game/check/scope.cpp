#include "game/check/scope.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "gdlz/text.hpp"
#include "source/unicode.hpp"
#include "syntax/words.hpp"

namespace gdlz::game::check {
namespace {

// Names that other languages give a meaning, and what GDLZ has instead.
const std::map<std::string_view, std::string_view>& foreign_names() {
  static const std::map<std::string_view, std::string_view> advice = {
      {"_", "'_' stands only as a whole argument; bind a name, as in 'exists n in SET: ...'"},
      {"bool", "what is true or false is declared with 'prop'"},
      {"distinct", "write 's != t'"},
      {"goal", "a goal value is given by 'score(r) = t'"},
      {"init", "the initial state is given by 'initial -> ...;'"},
      {"int", "give a range, as in 'var x: 0..5;', or none, as in 'var x;'"},
      {"not", "write '!' for 'not'"},
      {"random", "a random mover is declared as in 'chance dice;'"},
      {"role", "the roles are declared as in 'agents white, black;'"},
  };
  return advice;
}

std::string_view noun_of(Space space) {
  if (space == Space::common) return "name";
  return space == Space::actions ? "action" : "percept";
}

}  // namespace

std::string_view describe(Meaning::Kind kind) {
  constexpr std::array<std::string_view, 13> words = {
      "a constant",       "a list",        "a table",    "a set",        "a symbol",
      "the chance mover", "a proposition", "a variable", "a definition", "a bound name",
      "an action",        "a percept",     "a name"};
  return words.at(static_cast<std::size_t>(kind));
}

Scope::Scope(const Game& game, Problems& problems) : problems_(problems) {
  using Kind = Meaning::Kind;
  // What the checker has generated comes later than what it is named after, and stays hidden.
  Names& names = names_in(Space::common);
  for (const auto& constant : game.constants) names[constant.first] = {Kind::constant};
  for (const auto& set : game.sets) names[set.first] = {Kind::set};
  for (const auto& table : game.tables) names[table.first] = {Kind::table};
  for (std::uint32_t id = 0; id < game.symbols.size(); ++id) {
    names[game.symbols[id]] = {symbol_value(id) == game.chance ? Kind::chance : Kind::symbol, id};
  }
  for (std::uint32_t id = 0; id < game.fluents.size(); ++id) {
    names[game.fluents[id].name] = {game.fluents[id].is_prop() ? Kind::prop : Kind::var, id};
  }
  const auto add_all = [&](Space space, Kind kind, const auto& declared) {
    for (std::uint32_t id = 0; id < declared.size(); ++id) {
      names_in(space).try_emplace(declared[id].name, Meaning{kind, id});
    }
  };
  add_all(Space::common, Kind::list, game.lists);
  add_all(Space::common, Kind::definition, game.definitions);
  add_all(Space::actions, Kind::action, game.actions);
  add_all(Space::percepts, Kind::percept, game.percepts);
}

void Scope::foresee(const syntax::File& file, const std::vector<syntax::Name>& unreadable) {
  using Kind = syntax::Item::Kind;
  for (const syntax::Item& item : file) {
    if (item.kind == Kind::game || item.kind == Kind::kif) continue;
    for (const syntax::Declaration& declaration : item.declarations) {
      Space space = item.kind == Kind::action ? Space::actions : Space::common;
      if (item.kind == Kind::percept) space = Space::percepts;
      foreseen_.try_emplace({space, declaration.name.text}, declaration.name.span);
      if (item.kind != Kind::set || declaration.value[0].kind != syntax::Kind::set) continue;
      for (const syntax::Node& member : declaration.value[0].args) {
        foreseen_.try_emplace({Space::common, member.text}, member.span);
      }
    }
  }
  for (const syntax::Name& name : unreadable) unreadable_.insert(name.text);
}

Meaning& Scope::declare(const syntax::Name& name, Space space) {
  const auto [entry, is_new] = names_in(space).try_emplace(name.text);
  Meaning& meaning = entry->second;
  if (!is_new) {
    problems_.fail(name.span, fmt::format("'{}' is already declared", name.text),
                   fmt::format("{} declares it as {}; choose another name",
                               problems_.line(meaning.span), describe(meaning.kind)));
  }
  meaning.span = name.span;
  return meaning;
}

Meaning& Scope::bind(const syntax::Name& name) {
  if (const Meaning* hidden = find(name.text)) {
    problems_.fail(name.span,
                   fmt::format("'{}' is already {}, and a bound name may not hide another name",
                               name.text, describe(hidden->kind)),
                   "choose another name");
  }
  once_bound_.insert(name.text);
  return declare(name);
}

void Scope::unbind(const std::string& name) { names_in(Space::common).erase(name); }

const Meaning* Scope::find(const std::string& name, Space space) const {
  const Names& table = names_in(space);
  const auto found = table.find(name);
  return found == table.end() ? nullptr : &found->second;
}

const Meaning& Scope::use(const std::string& name, Span span, Space space) {
  Names& table = names_in(space);
  const auto found = table.find(name);
  if (found == table.end()) {
    unknown(name, {span.begin, static_cast<std::uint32_t>(span.begin + name.size())}, space);
  }
  if (found->second.kind == Meaning::Kind::broken) throw Abandoned();
  found->second.used = true;
  return found->second;
}

void Scope::unknown(const std::string& name, Span span, Space space) {
  const bool was_bound = space == Space::common && once_bound_.contains(name);
  // Each rule needs its own binder, so such a name is reported once on each line.
  const std::string key = was_bound ? fmt::format("{}:{}", name, problems_.line(span)) : name;
  const bool is_repeat = !reported_.insert(key).second;
  if (problems_.has_errors() && (is_repeat || is_unreadable(name))) throw Abandoned();
  if (const auto later = foreseen_.find({space, name}); later != foreseen_.end()) {
    if (later->second.begin == span.begin) {
      problems_.fail(span, fmt::format("the symbol '{}' cannot have arguments", name),
                     fmt::format("write a set of tuples, as in {{({0}, 1), ({0}, 2)}}", name));
    }
    problems_.fail(span, fmt::format("'{}' is used before it is declared", name),
                   fmt::format("{} declares it; a name must be declared before its use",
                               problems_.line(later->second)));
  }
  check_other_spaces(name, span, space);
  problems_.fail(span, fmt::format("unknown {} '{}'", noun_of(space), name),
                 hint_for_unknown(name, space));
}

void Scope::check_other_spaces(const std::string& name, Span span, Space space) {
  for (const Space home : {Space::common, Space::actions, Space::percepts}) {
    const Meaning* other = find(name, home);
    if (other == nullptr) continue;
    const std::string is = fmt::format("'{}' is {}", name, describe(other->kind));
    if (space == Space::common) {
      problems_.fail(span, is + ", which cannot stand alone",
                     home == Space::actions
                         ? fmt::format("write does(AGENT, {0}) or legal(AGENT, {0})", name)
                         : fmt::format("write sees(AGENT, {})", name));
    }
    if (space == Space::percepts) {
      problems_.fail(span, is + ", not a percept",
                     other->kind == Meaning::Kind::symbol
                         ? "the agent comes first, as in sees(r, percept)"
                         : fmt::format("declare a percept too; it may also be called '{}'", name));
    }
    problems_.fail(span, is + ", not an action", "the agent comes first, as in does(r, action)");
  }
}

std::string Scope::hint_for_unknown(const std::string& name, Space space) const {
  if (space == Space::common && syntax::is_reserved(lower_case(name))) {
    return fmt::format("keywords are in lower case: write '{}'", lower_case(name));
  }
  if (space == Space::common && once_bound_.contains(name)) {
    return fmt::format("'{0}' is not bound here; bind it, as in 'forall {0} in SET: ...'", name);
  }
  if (const auto advice = foreign_names().find(name);
      space == Space::common && advice != foreign_names().end())
    return std::string(advice->second);
  std::vector<std::string> candidates;
  for (const auto& entry : names_in(space)) candidates.push_back(entry.first);
  std::sort(candidates.begin(), candidates.end());
  if (space == Space::common && name.size() > 2) {
    const auto words = syntax::reserved_words();
    candidates.insert(candidates.end(), words.begin(), words.end());
  }
  if (const std::string near = nearest_name(name, candidates); !near.empty()) {
    return fmt::format("did you mean '{}'?", near);
  }
  if (space != Space::common) return fmt::format("declare it with '{} {};'", noun_of(space), name);
  return "declare it first with 'const', 'set', 'prop', 'var' or 'define', or bind it with "
         "'forall'";
}

void Scope::warn_of_unused() {
  std::map<std::uint32_t, const Names::value_type*> unused;
  // A part serves many games, and none need use all of it.
  const std::uint32_t end_of_main_file = problems_.source()->files().front().span.end;
  for (const Names& table : spaces_) {
    for (const auto& entry : table) {
      const Meaning& meaning = entry.second;
      if (meaning.used || meaning.kind == Meaning::Kind::symbol || entry.first[0] == '_') continue;
      if (meaning.span.begin < end_of_main_file) unused[meaning.span.begin] = &entry;
    }
  }
  for (const auto& [place, entry] : unused) {
    const std::string_view what = describe(entry->second.kind);
    problems_.warn(entry->second.span, fmt::format("the {} '{}' is never used",
                                                   what.substr(what.find(' ') + 1), entry->first));
  }
}

}  // namespace gdlz::game::check
