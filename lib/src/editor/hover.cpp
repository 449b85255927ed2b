#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "editor/queries.hpp"
#include "explore/check.hpp"
#include "game/show_values.hpp"
#include "report/figures.hpp"
#include "source/messages.hpp"

namespace gdlz::editor {
namespace {

std::string_view meaning_of_builtin(std::string_view word) {
  static const std::map<std::string_view, std::string_view> meanings = {
      {"initial", "True when the state equals the initial state."},
      {"terminal", "True when the game is over."},
      {"wins", "wins(r): agent r gets 100 if the game is over."},
      {"score", "score(r) = t: the goal value of agent r, 0..100, when the game is over."},
      {"legal", "legal(r, a): r may make move a in this state."},
      {"does", "does(r, a): a is the move that r makes now."},
      {"sees", "sees(r, p): agent r gets percept p after this joint move."},
      {"next", "All of the formula is read in the next state. A prime moves one name only."},
  };
  const auto found = meanings.find(word);
  return found == meanings.end() ? "" : found->second;
}

// The comments on the lines just above an item, and the one after it on its last line.
std::string comments_on(const Lexemes& lexemes, std::size_t first, std::size_t end) {
  const Source& source = *lexemes.source;
  const auto line = [&](std::uint32_t offset) { return source.position(offset).line; };
  const std::uint32_t previous_end = first == 0 ? 0 : lexemes.list[first - 1].span.end;
  const std::vector<Span>& comments = lexemes.comments;
  std::uint32_t top = lexemes.list[first].span.begin;
  std::string text;
  for (auto above = std::ranges::lower_bound(comments, top, {}, &Span::begin);
       above != comments.begin(); top = above->begin) {
    --above;
    if (above->begin < previous_end || line(above->end) + 1 < line(top)) break;
    if (first > 0 && line(above->begin) == line(previous_end)) break;
    text.insert(0, std::string(source.text(*above)) + '\n');
  }
  const std::uint32_t bottom = lexemes.list[end - 1].span.end;
  const auto after = std::ranges::lower_bound(comments, bottom, {}, &Span::begin);
  if (after != comments.end() && after->begin < lexemes.list[end].span.begin &&
      line(after->begin) == line(bottom)) {
    text.append(source.text(*after)) += '\n';
  }
  return text;
}

std::string declaration_text(const Index::Name& name) {
  constexpr std::size_t most_bytes = 1000;
  const Lexemes& lexemes = name.declaration.lexemes();
  const std::size_t first = lexemes.item_begin(name.declaration.index);
  const std::size_t end = lexemes.item_end(first);
  const auto quote = [&](Span span) {
    return span.end - span.begin > most_bytes ? lexemes.source->excerpt(span, most_bytes / 4)
                                              : std::string(lexemes.source->text(span));
  };
  if (name.kind == WordKind::bound) return quote(declaration_span(name));
  const std::string comments = comments_on(lexemes, first, end);
  if (name.kind == WordKind::symbol || name.kind == WordKind::agent) {
    return comments + quote({lexemes.list[first].span.begin, lexemes.list[end - 1].span.end});
  }
  return fmt::format("{}{} {};", comments, lexemes.text(first), quote(declaration_span(name)));
}

// Where the lexeme starts in the game's text, which holds all of its files.
std::optional<std::uint32_t> offset_in(const game::Game& game, Place place) {
  for (const Source::File& file : game.source->files()) {
    if (normal_path(file.name) != place.document->source().name()) continue;
    return file.span.begin + place.lexemes().list[place.index].span.begin;
  }
  return std::nullopt;
}

std::string range_sentence(const game::Game& game, const game::Bounds& bounds) {
  if (bounds.unbounded) return "Range: unbounded.";
  return bounds.empty() ? "It has no value." : fmt::format("Range: {}.", game::show(game, bounds));
}

void add_values(const game::Game& game, const Index::Name& name, std::vector<std::string>& facts) {
  const std::string text(name.declaration.text());
  const std::optional<std::uint32_t> offset = offset_in(game, name.declaration);
  const auto is_it = [&](const auto& each) {
    return each.name == text && each.span.begin == offset;
  };
  if (name.kind == WordKind::constant && game.constants.contains(text)) {
    facts.push_back(fmt::format("Value: {}.", game::show(game, game.constants.at(text))));
  }
  if (name.kind == WordKind::set && game.sets.contains(text)) {
    const game::Set& set = game.sets.at(text);
    facts.push_back(counted(set.size(), "member") +
                    (set.width() == 1 ? ": " + game::show(game, set) : "") + '.');
  }
  game::BoundsAnalysis analysis(game);
  if (const auto local = std::ranges::find_if(game.locals, is_it); local != game.locals.end()) {
    facts.push_back(range_sentence(game, analysis.of_local(local - game.locals.begin())));
  }
  if (const auto fluent = std::ranges::find_if(game.fluents, is_it); fluent != game.fluents.end()) {
    if (!fluent->is_prop()) {
      facts.push_back(range_sentence(game, analysis.of_variable(fluent - game.fluents.begin())));
    }
    if (!fluent->binders.empty())
      facts.push_back(counted(fluent->instances.size(), "instance") + '.');
  }
  const auto definition = std::ranges::find_if(game.definitions, is_it);
  if (definition != game.definitions.end() && definition->body->type != game::Type::formula) {
    facts.push_back(range_sentence(game, analysis.of(*definition->body)));
  }
}

void add_cost(Checked& checked, std::uint32_t offset, const Limits& limits,
              std::vector<std::string>& facts) {
  const auto holds_it = [&](const auto& rule) {
    return rule.span.begin <= offset && offset < rule.span.end;
  };
  if (std::ranges::none_of(checked.game->rules, holds_it)) return;
  try {
    if (!checked.growth) {
      const game::Game ranged = explore::infer_ranges(*checked.game, limits);
      checked.growth =
          report::measure(ranged, logic::Description(ranged), {.limits = limits, .is_quick = true});
    }
  } catch (const Error&) {
    checked.growth.emplace();  // a game with no translation has no costs
  }
  const auto rule = std::ranges::find_if(checked.growth->rules, holds_it);
  if (rule == checked.growth->rules.end()) return;
  const logic::Growth& growth = rule->growth;
  std::string cost =
      fmt::format("Cost of this rule: instances {}, atoms {}, translated atoms {}",
                  report::in_short(growth.members), report::in_short(growth.source.atoms),
                  report::in_short(growth.translated.atoms));
  if (checked.growth->total.translated.atoms.exact()) {
    cost += fmt::format(" ({:.0f}% of the game's)", 100 * report::share_of(*rule, *checked.growth));
  }
  facts.push_back(cost + '.');
}

}  // namespace

std::optional<Hover> hover(Project& project, Place place) {
  const std::string& file = place.document->source().name();
  Checked& checked = project.checked(file);
  Hover result{place.location()};
  if (const Index::Name* name = project.index(file)->name_at(place)) {
    result.code = declaration_text(*name);
    if (checked.game) add_values(*checked.game, *name, result.facts);
  } else if (const std::string_view meaning = meaning_of_builtin(place.text()); !meaning.empty()) {
    result.facts.emplace_back(meaning);
  }
  if (const auto offset = checked.game ? offset_in(*checked.game, place) : std::nullopt) {
    add_cost(checked, *offset, project.limits(), result.facts);
  }
  if (result.code.empty() && result.facts.empty()) return std::nullopt;
  return result;
}

}  // namespace gdlz::editor
