#include "explore/fault.hpp"

#include <fmt/format.h>

#include <array>

#include "source/messages.hpp"

namespace gdlz::explore {
namespace {

constexpr std::size_t most_moves_in_a_note = 40;

std::string play_note(const game::Game& game, const Play& play, std::string text) {
  if (play.empty()) return "this happens in the initial state";
  const std::size_t half = most_moves_in_a_note / 2;
  for (std::size_t i = 0; i < play.size(); ++i) {
    if (i == half && play.size() > most_moves_in_a_note) {
      i = play.size() - half;
      text += fmt::format("\n    ... {} more; `gdlz check` lists them all ...", i - half);
    }
    text += "\n    " + show(game, play[i]);
  }
  return text;
}

}  // namespace

std::string_view kind_name(Fault::Kind kind) {
  constexpr std::array<std::string_view, 8> names = {"range", "conflict", "undefined", "stuck",
                                                     "score", "endless",  "assertion", "knowledge"};
  return names[static_cast<std::size_t>(kind)];
}

Diagnostics diagnose_places(const game::Game& game, const Fault& fault, Severity severity) {
  Diagnostics all = {{.severity = severity,
                      .message = fmt::format("{} fault: {}", kind_name(fault.kind), fault.message),
                      .hint = fault.hint}};
  for (std::size_t i = 0; i < fault.spans.size(); ++i) {
    if (i > 0) all.push_back({.severity = Severity::note, .message = "this rule has a part in it"});
    all.back().source = game.source;
    all.back().span = fault.spans[i];
  }
  return all;
}

Diagnostics diagnose(const game::Game& game, const Fault& fault, Severity severity) {
  Diagnostics all = diagnose_places(game, fault, severity);
  const auto add_note = [&](const Play& play, std::string title) {
    all.push_back({.severity = Severity::note, .message = play_note(game, play, std::move(title))});
  };
  add_note(fault.play,
           fmt::format("a play of {} that shows it:", counted(fault.play.size(), "move")));
  if (!fault.other_play.empty()) add_note(fault.other_play, "and one that looks the same:");
  return all;
}

std::vector<Span> heads_of(const game::Game& game, game::Clause::Kind kind,
                           const std::function<bool(const game::Clause&)>& is_wanted) {
  constexpr std::size_t most_heads = 4;
  std::vector<Span> spans;
  for (const game::Clause& clause : game.clauses) {
    if (clause.kind == kind && spans.size() < most_heads && (!is_wanted || is_wanted(clause)))
      spans.push_back(clause.span);
  }
  return spans;
}

}  // namespace gdlz::explore
