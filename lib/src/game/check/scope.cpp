#include "game/check/scope.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "source/unicode.hpp"
#include "syntax/words.hpp"

namespace gdlz::game::check {
namespace {

// Names that other languages give a meaning, and what GDLZ has instead.
const std::map<std::string_view, std::string_view>& foreign_names() {
  static const std::map<std::string_view, std::string_view> advice = {
      {"_", "there is no wildcard; bind a name, as in 'exists n in SET: ...'"},
      {"bool", "what is true or false is declared with 'prop'"},
      {"distinct", "write 's != t'"},
      {"goal", "a goal value is given by 'score(r) = t'"},
      {"init", "the initial state is given by 'initial -> ...;'"},
      {"int", "give a range, as in 'var x: 0..5;', or none, as in 'var x;'"},
      {"not", "write '!' for 'not'"},
      {"role", "the roles are declared as in 'agents white, black;'"},
  };
  return advice;
}

}  // namespace

std::string_view describe(Meaning::Kind kind) {
  constexpr std::array<std::string_view, 10> words = {
      "a constant", "a list",       "a set",        "a symbol",  "a proposition",
      "a variable", "a definition", "a bound name", "an action", "a name"};
  return words.at(static_cast<std::size_t>(kind));
}

Scope::Scope(const Game& game, Problems& problems) : problems_(problems) {
  using Kind = Meaning::Kind;
  for (const auto& constant : game.constants) names_[constant.first] = {Kind::constant};
  for (const auto& set : game.sets) names_[set.first] = {Kind::set};
  for (std::uint32_t id = 0; id < game.symbols.size(); ++id) {
    names_[game.symbols[id]] = {Kind::symbol, id};
  }
  for (std::uint32_t id = 0; id < game.lists.size(); ++id) {
    names_[game.lists[id].name] = {Kind::list, id};
  }
  for (std::uint32_t id = 0; id < game.fluents.size(); ++id) {
    names_[game.fluents[id].name] = {game.fluents[id].is_prop() ? Kind::prop : Kind::var, id};
  }
  for (std::uint32_t id = 0; id < game.definitions.size(); ++id) {
    names_[game.definitions[id].name] = {Kind::definition, id};
  }
  for (std::uint32_t id = 0; id < game.actions.size(); ++id) {
    actions_[game.actions[id].name] = {Kind::action, id};
  }
}

void Scope::foresee(const syntax::File& file, const std::vector<syntax::Name>& unreadable) {
  using Kind = syntax::Item::Kind;
  for (const syntax::Item& item : file) {
    if (item.kind == Kind::game || item.kind == Kind::kif) continue;
    for (const syntax::Declaration& declaration : item.declarations) {
      foreseen_.try_emplace({item.kind == Kind::action, declaration.name.text},
                            declaration.name.span);
      if (item.kind != Kind::set || declaration.value[0].kind != syntax::Kind::set) continue;
      for (const syntax::Node& member : declaration.value[0].args) {
        foreseen_.try_emplace({false, member.text}, member.span);
      }
    }
  }
  for (const syntax::Name& name : unreadable) unreadable_.insert(name.text);
}

Meaning& Scope::declare(const syntax::Name& name, bool is_action) {
  const auto [entry, is_new] = (is_action ? actions_ : names_).try_emplace(name.text);
  Meaning& meaning = entry->second;
  if (!is_new) {
    problems_.fail(name.span, fmt::format("'{}' is already declared", name.text),
                   fmt::format("line {} declares it as {}; choose another name",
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

void Scope::unbind(const std::string& name) { names_.erase(name); }

const Meaning* Scope::find(const std::string& name, bool is_action) const {
  const Table& table = is_action ? actions_ : names_;
  const auto found = table.find(name);
  return found == table.end() ? nullptr : &found->second;
}

const Meaning& Scope::use(const std::string& name, Span span, bool is_action) {
  Table& table = is_action ? actions_ : names_;
  const auto found = table.find(name);
  if (found == table.end()) {
    unknown(name, {span.begin, static_cast<std::uint32_t>(span.begin + name.size())}, is_action);
  }
  if (found->second.kind == Meaning::Kind::broken) throw Abandoned();
  found->second.used = true;
  return found->second;
}

void Scope::unknown(const std::string& name, Span span, bool is_action) {
  const bool was_bound = !is_action && once_bound_.contains(name);
  // Each rule needs its own binder, so such a name is reported once on each line.
  const std::string key = was_bound ? fmt::format("{}:{}", name, problems_.line(span)) : name;
  const bool is_repeat = !reported_.insert(key).second;
  if (problems_.has_errors() && (is_repeat || is_unreadable(name))) throw Abandoned();
  if (const auto later = foreseen_.find({is_action, name}); later != foreseen_.end()) {
    if (later->second.begin == span.begin) {
      problems_.fail(span, fmt::format("the symbol '{}' cannot have arguments", name),
                     fmt::format("write a set of tuples, as in {{({0}, 1), ({0}, 2)}}", name));
    }
    problems_.fail(span, fmt::format("'{}' is used before it is declared", name),
                   fmt::format("line {} declares it; a name must be declared before its use",
                               problems_.line(later->second)));
  }
  if (const Meaning* other = find(name, !is_action)) {
    problems_.fail(span,
                   is_action ? fmt::format("'{}' is {}, not an action", name, describe(other->kind))
                             : fmt::format("'{}' is an action, which cannot stand alone", name),
                   is_action ? "the agent comes first, as in does(r, action)"
                             : fmt::format("write does(AGENT, {0}) or legal(AGENT, {0})", name));
  }
  problems_.fail(span, fmt::format("unknown {} '{}'", is_action ? "action" : "name", name),
                 hint_for_unknown(name, is_action));
}

std::string Scope::hint_for_unknown(const std::string& name, bool is_action) const {
  if (!is_action && syntax::is_reserved(lower_case(name))) {
    return fmt::format("keywords are in lower case: write '{}'", lower_case(name));
  }
  if (!is_action && once_bound_.contains(name)) {
    return fmt::format("'{0}' is not bound here; bind it, as in 'forall {0} in SET: ...'", name);
  }
  if (const auto advice = foreign_names().find(name); !is_action && advice != foreign_names().end())
    return std::string(advice->second);
  std::vector<std::string> candidates;
  for (const auto& entry : is_action ? actions_ : names_) candidates.push_back(entry.first);
  std::sort(candidates.begin(), candidates.end());
  if (!is_action && name.size() > 2) {
    const auto words = syntax::reserved_words();
    candidates.insert(candidates.end(), words.begin(), words.end());
  }
  if (const std::string near = nearest_name(name, candidates); !near.empty()) {
    return fmt::format("did you mean '{}'?", near);
  }
  if (is_action) return fmt::format("declare it with 'action {};'", name);
  return "declare it first with 'const', 'set', 'prop', 'var' or 'define', or bind it with "
         "'forall'";
}

void Scope::warn_of_unused() {
  std::map<std::uint32_t, const Table::value_type*> unused;
  for (const Table* table : {&names_, &actions_}) {
    for (const auto& entry : *table) {
      const Meaning& meaning = entry.second;
      if (meaning.used || meaning.kind == Meaning::Kind::symbol || entry.first[0] == '_') continue;
      unused[meaning.span.begin] = &entry;
    }
  }
  for (const auto& [place, entry] : unused) {
    const std::string_view what = describe(entry->second.kind);
    problems_.warn(entry->second.span, fmt::format("the {} '{}' is never used",
                                                   what.substr(what.find(' ') + 1), entry->first));
  }
}

}  // namespace gdlz::game::check
