#include "import/write/file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include "import/write/rules.hpp"
#include "syntax/print.hpp"

namespace gdlz::import {
namespace {

void append_paragraph(syntax::File& file, syntax::File items) {
  if (!items.empty()) items.front().starts_paragraph = true;
  std::ranges::move(items, std::back_inserter(file));
}

syntax::Item naming_item(syntax::Item::Kind kind, const std::vector<std::string>& names) {
  syntax::Item item{.kind = kind};
  for (const std::string& name : names) item.declarations.push_back({.name = {name}});
  return item;
}

class FileWriter {
 public:
  FileWriter(const Sheet& sheet, const gdl::Terms& terms, Style style)
      : sheet_(sheet),
        needed_(needed_predicates(sheet)),
        author_(*sheet.source),
        naming_(sheet, needed_, terms, author_),
        sets_(sheet, needed_, naming_),
        context_{style, sheet, naming_, sets_},
        signature_(context_) {}

  Imported run() {
    syntax::File rest;
    append_paragraph(rest, declarations());
    append_paragraph(rest, kif_spellings());
    append_paragraph(rest, initial_state());
    for (const std::vector<PredicateId>& component : components(sheet_)) {
      const PredicateId id = component[0];
      if (!needed_[id] || sheet_[id].kind != Predicate::Kind::relation || sheet_[id].is_table())
        continue;
      append_paragraph(rest, write_rules(context_, signature_, author_, id));
    }
    using enum Predicate::Kind;
    for (const Predicate::Kind kind : {action, fluent, terminal, goal}) {
      bool after_single = false;
      for (const PredicateId id : of_kind(kind)) {
        syntax::File rules = write_rules(context_, signature_, author_, id);
        // A run of predicates with one rule each reads best as one paragraph.
        const bool is_single =
            rules.size() == 1 && rules[0].comments.empty() && sheet_[id].arity() <= 1;
        if (is_single && after_single) {
          rest.push_back(std::move(rules[0]));
        } else {
          append_paragraph(rest, std::move(rules));
        }
        after_single = is_single;
      }
    }
    syntax::File file = heading();
    append_paragraph(file, sets_.declarations());
    std::ranges::move(rest, std::back_inserter(file));
    return {syntax::print(file), naming_.renamings()};
  }

 private:
  std::vector<PredicateId> of_kind(Predicate::Kind kind) const {
    std::vector<PredicateId> ids;
    for (PredicateId id = 0; id < needed_.size(); ++id) {
      if (needed_[id] && sheet_[id].kind == kind) ids.push_back(id);
    }
    return ids;
  }

  syntax::File heading() const {
    const std::filesystem::path path = sheet_.source->name();
    syntax::Item title = naming_item(syntax::Item::Kind::game, {valid_name(path.stem().string())});
    title.comments = {"Imported from GDL."};
    for (const Renaming& renaming : naming_.renamings())
      title.comments.push_back("Renamed: " + describe(renaming));
    std::vector<std::string> agents;
    agents.reserve(sheet_.roles.size());
    for (const Value role : sheet_.roles) agents.push_back(naming_.value(role).text);
    return {title, naming_item(syntax::Item::Kind::agents, agents)};
  }

  syntax::File declarations() const {
    syntax::File items;
    for (const Predicate::Kind kind : {Predicate::Kind::fluent, Predicate::Kind::action}) {
      for (const PredicateId id : of_kind(kind)) {
        syntax::Item item = signature_.declaration(id);
        const auto is_bare = [&](const syntax::Item& other) {
          return other.kind == item.kind && other.kind != syntax::Item::Kind::var &&
                 other.declarations[0].binders.empty();
        };
        if (!items.empty() && is_bare(item) && is_bare(items.back())) {
          items.back().declarations.push_back(std::move(item.declarations[0]));
        } else {
          items.push_back(std::move(item));
        }
      }
    }
    return items;
  }

  syntax::File kif_spellings() const {
    syntax::File items;
    for (const auto& [name, text] : naming_.kif_spellings()) {
      items.push_back(naming_item(syntax::Item::Kind::kif, {name}));
      items.back().declarations[0].spelling = text;
    }
    return items;
  }

  // A rule for each `forall`, and one for all the plain facts.
  syntax::File initial_state() const {
    std::vector<syntax::Node> groups;
    std::vector<syntax::Node> plain;
    for (const PredicateId id : of_kind(Predicate::Kind::fluent)) {
      for (syntax::Node& fact : signature_.initial_facts(id)) {
        (fact.kind == syntax::Kind::forall ? groups : plain).push_back(std::move(fact));
      }
    }
    if (!plain.empty())
      groups.push_back(make_chain(syntax::Operator::conjunction, std::move(plain)));
    syntax::File items;
    for (syntax::Node& facts : groups) {
      items.push_back({.node = binary(syntax::make_name("initial"), syntax::Operator::implication,
                                      std::move(facts))});
    }
    return items;
  }

  const Sheet& sheet_;
  std::vector<bool> needed_;
  Author author_;
  Naming naming_;
  Sets sets_;
  Context context_;
  Signature signature_;
};

}  // namespace

Imported write_game(const Sheet& sheet, const gdl::Terms& terms, Style style) {
  return FileWriter(sheet, terms, style).run();
}

}  // namespace gdlz::import
