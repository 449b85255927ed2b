#pragma once

#include <optional>
#include <string>
#include <vector>

#include "editor/project.hpp"

// The answers behind gdlz::Workspace, which describes them.
namespace gdlz::editor {

// names.cpp
// The name or other lexeme that the cursor is in, or just after.
std::optional<Place> place_at(Project& project, const std::string& file, std::uint32_t offset);
// The lexemes that declare the name: one declaration of an item, or one binder.
Span declaration_span(const Index::Name& name);
std::optional<Location> definition(Project& project, Place place);
std::vector<Location> references(Project& project, Place place, bool with_declaration);
std::vector<Edit> rename(Project& project, Place place, const std::string& name);  // throws Error
std::vector<Declaration> completions(Project& project, const std::string& file,
                                     std::uint32_t offset);
std::vector<Declaration> declarations(Project& project, const std::string& file);
std::vector<Word> words(Project& project, const std::string& file);

// hover.cpp
std::optional<Hover> hover(Project& project, Place place);

// problems.cpp
std::vector<Problem> problems(Project& project, const std::string& file);
std::vector<Problem> faults(Project& project, const std::string& file);
std::vector<Fix> fixes(Project& project, const Problem& problem);

}  // namespace gdlz::editor
