#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "editor/queries.hpp"
#include "source/unicode.hpp"
#include "syntax/words.hpp"

namespace gdlz::editor {
namespace {

const std::string& file_of(Place place) { return place.document->source().name(); }

Declaration describe(const Index::Name& name) {
  constexpr std::size_t most_characters = 100;
  const Document& document = *name.declaration.document;
  const Span span = declaration_span(name);
  return {std::string(name.declaration.text()), name.kind,
          document.source().excerpt(span, most_characters), document.location(span),
          name.declaration.location()};
}

// Each occurrence, and whether it is a declaration. Two games that share a part may each declare a
// name that it uses, and then both are meant.
std::map<Location, bool> occurrences_of(Project& project, Place place) {
  const std::vector<const Index*> games = project.games_around(file_of(place));
  std::map<Location, bool> found;
  std::set<const Index::Name*> seen;
  for (std::vector<Place> waiting = {place}; !waiting.empty();) {
    const Place next = waiting.back();
    waiting.pop_back();
    for (const Index* game : games) {
      const Index::Name* name = game->name_at(next);
      if (name == nullptr || !seen.insert(name).second) continue;
      for (const Index::Occurrence& occurrence : game->occurrences) {
        if (&game->names[occurrence.name] != name) continue;
        found[occurrence.place.location()] |= occurrence.place == name->declaration;
        waiting.push_back(occurrence.place);
      }
    }
  }
  return found;
}

bool means_the_same(const Index& before, const Index& after) {
  const auto spelling = [](const Index::Name& name) {
    return std::pair(space_of(name.kind), name.declaration.text());
  };
  const auto count_spellings = [&](const Index& index) {
    std::set<std::pair<NameSpace, std::string_view>> spellings;
    for (const Index::Name& name : index.names) {
      if (name.kind != WordKind::bound && name.kind != WordKind::title) {
        spellings.insert(spelling(name));
      }
    }
    return spellings.size();
  };
  return count_spellings(before) == count_spellings(after) &&
         std::ranges::equal(before.occurrences, after.occurrences, {}, &Index::Occurrence::name,
                            &Index::Occurrence::name);
}

WordKind kind_of_lexeme(const Lexeme& lexeme) {
  if (lexeme.kind == Tok::integer) return WordKind::number;
  if (lexeme.kind == Tok::string) return WordKind::string;
  if (!syntax::is_word(lexeme.kind)) return WordKind::sign;
  return lexeme.role == Lexeme::Role::operand ? WordKind::builtin : WordKind::keyword;
}

}  // namespace

std::optional<Place> place_at(Project& project, const std::string& file, std::uint32_t offset) {
  const DocumentPtr document = project.document(file);
  if (!document) return std::nullopt;
  const std::vector<Lexeme>& list = document->lexemes.list;
  offset = document->alignment.decoded(offset);
  const std::size_t index = document->lexemes.after(offset);
  const bool is_inside = list[index].kind != Tok::end && list[index].span.begin <= offset;
  const bool ends_word =
      index > 0 && list[index - 1].span.end == offset && syntax::is_word(list[index - 1].kind);
  if (ends_word && !(is_inside && list[index].kind == Tok::name)) {
    return Place{document.get(), index - 1};
  }
  return is_inside ? std::optional(Place{document.get(), index}) : std::nullopt;
}

Span declaration_span(const Index::Name& name) {
  const Lexemes& lexemes = name.declaration.lexemes();
  const std::vector<Lexeme>& list = lexemes.list;
  std::size_t first = name.declaration.index;
  if (name.kind == WordKind::symbol) return list[first].span;
  const bool is_bound = name.kind == WordKind::bound;
  if (is_bound && list[first + 1].kind != Tok::in) {
    while (first > 0 && list[first].kind != Tok::open_round) --first;
  }
  const auto ends = [&](const Lexeme& lexeme) {
    if (lexeme.starts_item || lexeme.kind == Tok::semicolon) return true;
    if (name.kind == WordKind::definition) return false;
    const bool is_where = lexeme.kind == Tok::name && lexeme.role == Lexeme::Role::infix;
    return lexeme.kind == Tok::comma || lexeme.role == Lexeme::Role::close ||
           (is_bound && (lexeme.kind == Tok::colon || is_where));
  };
  std::size_t last = lexemes.skip(first);
  while (!ends(list[last])) last = lexemes.skip(last);
  return {list[first].span.begin, list[last - 1].span.end};
}

std::optional<Location> definition(Project& project, Place place) {
  const Index& index = *project.index(file_of(place));
  if (const Index::Name* name = index.name_at(place)) return name->declaration.location();
  const auto include = std::ranges::find(index.includes, place, &Index::Include::place);
  return include == index.includes.end() ? std::nullopt : std::optional(Location{include->file});
}

std::vector<Location> references(Project& project, Place place, bool with_declaration) {
  std::vector<Location> locations;
  for (const auto& [location, is_declaration] : occurrences_of(project, place)) {
    if (with_declaration || !is_declaration) locations.push_back(location);
  }
  return locations;
}

std::vector<Edit> rename(Project& project, Place place, const std::string& name) {
  std::vector<Edit> edits;
  for (Location& location : references(project, place, true)) {
    edits.push_back({std::move(location), name});
  }
  if (edits.empty()) throw Error(Error::Kind::input, "there is no name here to rename");
  if (!syntax::is_valid_name(composed(name))) {
    throw Error(Error::Kind::input,
                fmt::format("'{}' is {}", name,
                            syntax::is_reserved(name) ? "a reserved word" : "not a name"));
  }
  Project edited = project.with(edits);
  for (const Index* before : project.games_around(file_of(place))) {
    const std::string& root = before->files.front().document->source().name();
    const Index* after = edited.index_from(root);
    if (after == nullptr || !means_the_same(*before, *after)) {
      throw Error(Error::Kind::input, fmt::format("'{}' has a meaning already in {}", name, root));
    }
  }
  return edits;
}

std::vector<Declaration> completions(Project& project, const std::string& file,
                                     std::uint32_t offset) {
  const Index* index = project.index(file);
  if (index == nullptr) return {};
  const Index::File& own = *index->file(file);
  const Lexemes& lexemes = own.document->lexemes;
  offset = own.document->alignment.decoded(offset);
  const auto holds_cursor = [&](Span comment) {
    const bool is_open = !lexemes.source->text(comment).ends_with("*/");
    return comment.begin < offset && offset < comment.end + (is_open ? 1 : 0);
  };
  if (std::ranges::any_of(lexemes.comments, holds_cursor)) return {};
  // The word that is being typed, or else the lexeme after the cursor.
  std::size_t at = lexemes.after(offset);
  if (at > 0 && lexemes.list[at - 1].span.end == offset &&
      syntax::is_word(lexemes.list[at - 1].kind)) {
    --at;
  }
  const auto slot = own.slots.find(at);
  const NameSpace space = slot == own.slots.end() ? NameSpace::general : slot->second;

  std::vector<Declaration> found;
  for (const Index::Name& name : index->names) {
    const bool is_here = name.declaration.document == own.document.get();
    if (space_of(name.kind) != space || name.kind == WordKind::title) continue;
    if (is_here && name.declaration.index >= at) continue;
    if (name.kind != WordKind::bound || (is_here && at <= name.scope_end)) {
      found.push_back(describe(name));
    }
  }
  if (space != NameSpace::general) return found;
  const auto add_word = [&](std::string_view word) {
    if (std::ranges::find(found, word, &Declaration::name) == found.end()) {
      found.push_back({std::string(word), WordKind::keyword});
    }
  };
  std::ranges::for_each(syntax::reserved_words(), add_word);
  for (const char* word : {"chance", "include", "kif", "len", "percept", "sees", "where"}) {
    add_word(word);
  }
  return found;
}

std::vector<Declaration> declarations(Project& project, const std::string& file) {
  std::vector<Declaration> found;
  const Index* index = project.index(file);
  if (index == nullptr) return found;
  for (const Index::Name& name : index->names) {
    if (name.kind != WordKind::bound && file_of(name.declaration) == file) {
      found.push_back(describe(name));
    }
  }
  return found;
}

std::vector<Word> words(Project& project, const std::string& file) {
  std::vector<Word> found;
  const Index* index = project.index(file);
  if (index == nullptr) return found;
  const Document& document = *project.document(file);
  const auto add = [&](Span span, WordKind kind, bool is_declaration) {
    const Alignment& alignment = document.alignment;
    found.push_back({alignment.written_begin(span.begin), alignment.written_end(span.end), kind,
                     is_declaration});
  };
  for (const Span comment : document.lexemes.comments) add(comment, WordKind::comment, false);
  for (Place at{&document}; at.index + 1 < document.lexemes.list.size(); ++at.index) {
    const Lexeme& lexeme = document.lexemes.list[at.index];
    const bool is_punctuation = lexeme.role == Lexeme::Role::open ||
                                lexeme.role == Lexeme::Role::close ||
                                (lexeme.kind >= Tok::comma && lexeme.kind <= Tok::semicolon);
    const bool is_unknown = lexeme.kind == Tok::name && lexeme.role == Lexeme::Role::operand &&
                            !is_predefined(at.text());
    if (const Index::Name* name = index->name_at(at)) {
      add(lexeme.span, name->kind, name->declaration == at);
    } else if (!is_punctuation && !is_unknown && lexeme.kind != Tok::mistake) {
      add(lexeme.span, kind_of_lexeme(lexeme), false);
    }
  }
  std::ranges::sort(found, {}, &Word::begin);
  return found;
}

}  // namespace gdlz::editor
