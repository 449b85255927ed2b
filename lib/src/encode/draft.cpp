#include "encode/draft.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <boost/container/small_vector.hpp>
#include <filesystem>

#include "gdl/clean_up.hpp"
#include "gdl/validate.hpp"
#include "source/internal_error.hpp"

namespace gdlz::encode {
namespace {

constexpr std::size_t excerpt_width = 84;

// In GDL-II a role is told nothing but its percepts, so those who may know every move are sent
// them.
void add_chance(Draft& draft) {
  namespace keyword = gdl::keyword;
  gdl::Terms& terms = draft.program.terms;
  draft.program.rules.push_back({terms.compound(keyword::goal, {keyword::random, terms.integer(0)}),
                                 draft.new_origin("chance has no stake in the game")});
  const gdl::TermId mover = terms.variable("r");
  const gdl::TermId move = terms.variable("m");
  const gdl::TermId did = terms.compound(draft.new_name("did"), {mover, move});
  const bool is_open = draft.game.percepts.empty();
  const gdl::TermId seer = is_open ? terms.variable("s") : keyword::random;
  gdl::Rule rule = {terms.compound(keyword::sees, {seer, did}),
                    draft.new_origin(is_open ? "all see every move" : "chance sees every move"),
                    {{terms.compound(keyword::does, {mover, move})}}};
  if (is_open) rule.body.push_back({terms.compound(keyword::role, {seer})});
  draft.program.rules.push_back(std::move(rule));
}

// Without a rule for `sees`, a rulesheet would show every move to every role.
void keep_hidden(Draft& draft) {
  namespace keyword = gdl::keyword;
  bool has_percepts = false;
  gdl::for_each_rule(draft.program, keyword::sees, [&](const gdl::Rule&) { has_percepts = true; });
  if (has_percepts) return;
  gdl::Terms& terms = draft.program.terms;
  const gdl::TermId role = terms.variable("r");
  const gdl::TermId is_role = terms.compound(keyword::role, {role});
  const gdl::TermId nothing = draft.new_name("nothing");
  draft.program.rules.push_back({terms.compound(keyword::sees, {role, nothing}),
                                 draft.new_origin("nobody ever sees anything"),
                                 {{is_role}, {is_role, true}}});
}

}  // namespace

Draft::Draft(const game::Game& source_game) : game(source_game), names(game) {
  program.source = game.source;
  // Only the file's own name, so that the output is the same wherever the file is.
  const std::string file = std::filesystem::path(game.source->name()).filename().string();
  program.header.push_back(
      fmt::format("{}, translated from GDLZ by gdlz.", game.title.empty() ? file : game.title));
  if (!game.settings.empty()) {
    program.header.push_back(fmt::format("With {}", fmt::join(game.settings, " ")));
  }
  if (!names.changes().empty()) program.header.emplace_back("Names that had to change:");
  for (const std::string& change : names.changes()) program.header.push_back("  " + change);

  const auto add_origin = [&](Span span) {
    program.origins.push_back({span, fmt::format("{}: {}", game.source->line_name(span.begin),
                                                 game.source->excerpt(span, excerpt_width))});
  };
  for (const game::Rule& rule : game.rules) add_origin(rule.span);
  for (const game::Definition& definition : game.definitions) add_origin(definition.span);

  for (const game::Value mover : game.movers) {
    program.rules.push_back({program.terms.compound(gdl::keyword::role, {value(mover)})});
  }
}

gdl::TermId Draft::value(game::Value value) {
  return game::is_symbol(value) ? program.terms.constant(names.value(value))
                                : program.terms.integer(value);
}

gdl::TermId Draft::new_name(std::string_view wish) {
  return program.terms.constant(names.fresh(wish));
}

gdl::TermId Draft::term(gdl::TermId name, std::span<const game::Value> arguments) {
  boost::container::small_vector<gdl::TermId, 8> parts;
  for (const game::Value argument : arguments) parts.push_back(value(argument));
  return program.terms.compound(name, std::span(parts.data(), parts.size()));
}

gdl::TermId Draft::term(std::string_view name, std::span<const game::Value> arguments) {
  return term(program.terms.constant(name), arguments);
}

gdl::TermId Draft::about_role(gdl::TermId keyword, std::string_view name,
                              std::span<const game::Value> arguments) {
  const gdl::TermId role = value(arguments[0]);
  return program.terms.compound(keyword, {role, term(name, arguments.subspan(1))});
}

std::uint32_t Draft::rule_origin(std::size_t rule) const { return 1 + rule; }

std::uint32_t Draft::definition_origin(std::size_t definition) const {
  return 1 + game.rules.size() + definition;
}

std::uint32_t Draft::new_origin(std::string comment) {
  program.origins.push_back({.comment = std::move(comment)});
  return program.origins.size() - 1;
}

gdl::Program finish(Draft draft) {
  if (draft.game.chance) add_chance(draft);
  gdl::clean_up(draft.program);
  if (!draft.game.percepts.empty()) keep_hidden(draft);
  std::vector<std::string> findings;
  for (const gdl::Finding& finding : gdl::validate(draft.program)) {
    findings.push_back(gdl::describe(finding));
  }
  if (findings.empty()) return std::move(draft.program);
  throw InternalError(fmt::format("the translation of {} would trouble a real player: {}",
                                  draft.game.source->name(), fmt::join(findings, "; ")));
}

}  // namespace gdlz::encode
