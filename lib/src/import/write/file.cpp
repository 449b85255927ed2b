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
  FileWriter(const FlatProgram& program, const gdl::Terms& terms, Style style)
      : program_(program),
        text_(*program.source, program.syntax),
        naming_(program, terms, text_),
        sets_(program, naming_),
        context_{style, program, naming_, sets_},
        signature_(context_) {}

  Imported run() {
    syntax::File rest;
    append_paragraph(rest, declarations());
    append_paragraph(rest, kif_spellings());
    append_paragraph(rest, initial_state());
    for (const std::vector<RelationId>& component : program_.components()) {
      const RelationId id = component[0];
      if (!program_[id].possible || program_[id].kind != RelationKind::definition) continue;
      append_paragraph(rest, write_rules(context_, signature_, text_, id));
    }
    using enum RelationKind;
    for (const RelationKind kind : {legal, next, sees, terminal, goal}) {
      bool after_single = false;
      for (const RelationId id : program_.of_kind(kind)) {
        syntax::File rules = write_rules(context_, signature_, text_, id);
        // A run of relations with one rule each reads best as one paragraph.
        const bool is_single =
            rules.size() == 1 && rules[0].comments.empty() && program_[id].columns.size() <= 1;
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
  syntax::File heading() const {
    const std::filesystem::path path = program_.source->name();
    syntax::Item title = naming_item(syntax::Item::Kind::game, {valid_name(path.stem().string())});
    title.comments = {"Imported from GDL."};
    for (const Renaming& renaming : naming_.renamings())
      title.comments.push_back("Renamed: " + describe(renaming));
    std::vector<std::string> agents;
    agents.reserve(program_.agents.size());
    for (const Value role : program_.agents) agents.push_back(naming_.role(role));
    syntax::File items = {title, naming_item(syntax::Item::Kind::agents, agents)};
    if (program_.chance) {
      items.push_back(naming_item(syntax::Item::Kind::chance, {naming_.role(*program_.chance)}));
    }
    return items;
  }

  syntax::File declarations() {
    syntax::File items;
    for (const RelationKind kind : {RelationKind::next, RelationKind::legal, RelationKind::sees}) {
      for (const RelationId id : program_.of_kind(kind)) {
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
    // In a game with no percept, all would see every move.
    if (program_.has_sees && program_.of_kind(RelationKind::sees).empty()) {
      items.push_back(naming_item(syntax::Item::Kind::percept, {naming_.fresh("nothing")}));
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
    for (const RelationId id : program_.of_kind(RelationKind::next)) {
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

  const FlatProgram& program_;
  SourceText text_;
  Naming naming_;
  Sets sets_;
  Context context_;
  Signature signature_;
};

}  // namespace

Imported write_game(const FlatProgram& program, const gdl::Terms& terms, Style style) {
  return FileWriter(program, terms, style).run();
}

}  // namespace gdlz::import
