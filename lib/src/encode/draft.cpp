#include "encode/draft.hpp"

#include <fmt/format.h>

#include <filesystem>

namespace gdlz::encode {
namespace {

constexpr std::size_t excerpt_width = 84;

}  // namespace

Draft::Draft(const game::Game& source_game) : game(source_game), names(game) {
  program.source = game.source;
  // Only the file's own name, so that the output is the same wherever the file is.
  const std::string file = std::filesystem::path(game.source->name()).filename().string();
  program.header.push_back(
      fmt::format("{}, translated from GDLZ by gdlz.", game.title.empty() ? file : game.title));
  if (!names.changes().empty()) program.header.emplace_back("Names that had to change:");
  for (const std::string& change : names.changes()) program.header.push_back("  " + change);

  const auto add_origin = [&](Span span) {
    program.origins.push_back(
        {span, fmt::format("line {}: {}", game.source->position(span.begin).line,
                           game.source->excerpt(span, excerpt_width))});
  };
  for (const game::Rule& rule : game.rules) add_origin(rule.span);
  for (const game::Definition& definition : game.definitions) add_origin(definition.span);

  for (const game::Value agent : game.agents) {
    program.rules.push_back({program.terms.compound(gdl::keyword::role, {value(agent)})});
  }
}

gdl::TermId Draft::value(game::Value value) {
  return game::is_symbol(value) ? program.terms.constant(names.value(value))
                                : program.terms.integer(value);
}

std::uint32_t Draft::rule_origin(std::size_t rule) const { return 1 + rule; }

std::uint32_t Draft::definition_origin(std::size_t definition) const {
  return 1 + game.rules.size() + definition;
}

std::uint32_t Draft::new_origin(std::string comment) {
  program.origins.push_back({.comment = std::move(comment)});
  return program.origins.size() - 1;
}

}  // namespace gdlz::encode
