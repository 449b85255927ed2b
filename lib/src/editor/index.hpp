#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "editor/document.hpp"

namespace gdlz::editor {

// A lexeme of a document.
struct Place {
  const Document* document = nullptr;
  std::size_t index = 0;

  bool operator==(const Place&) const = default;
  const Lexemes& lexemes() const { return document->lexemes; }
  std::string_view text() const { return lexemes().text(index); }
  Location location() const { return document->location(lexemes().list[index].span); }
};

enum class NameSpace : std::uint8_t { general, action, percept };

NameSpace space_of(WordKind kind);
// Whether the language gives the name a meaning, unless the game declares it.
bool is_predefined(std::string_view name);

// What each name in a game's files stands for. It is read off the lexemes and not off the checked
// game, so that it also covers items that are half written.
struct Index {
  struct Name {
    WordKind kind = WordKind::bound;
    Place declaration;
    std::size_t scope_end = 0;  // of a bound name: the lexeme before which its scope ends
  };
  struct Occurrence {
    Place place;
    std::size_t name = 0;
  };
  struct Include {
    Place place;  // of the path
    std::string file;
  };
  struct File {
    DocumentPtr document;
    std::map<std::size_t, std::size_t> names;  // by lexeme
    std::map<std::size_t, NameSpace> slots;    // the lexemes where an action or a percept belongs
  };

  const Name* name_at(Place place) const;
  const File* file(const std::string& name) const;

  std::vector<File> files;  // the first includes the others
  std::vector<Name> names;
  std::vector<Occurrence> occurrences;
  std::vector<Include> includes;
  bool has_agents = false;
  bool has_unknown_names = false;
};

// Gives the document of a path, or null.
using Opener = std::function<DocumentPtr(const std::string& file)>;

Index index_of(const DocumentPtr& root, const Opener& open);

std::string normal_path(const std::string& path);

}  // namespace gdlz::editor
