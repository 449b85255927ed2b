#include "api/results.hpp"

#include "explore/play.hpp"

namespace gdlz::api {
namespace {

Message::Level to_level(Severity severity) {
  if (severity == Severity::error) return Message::Level::error;
  return severity == Severity::warning ? Message::Level::warning : Message::Level::note;
}

}  // namespace

std::vector<Message> to_messages(const Diagnostics& diagnostics) {
  std::vector<Message> messages;
  for (const Diagnostic& diagnostic : diagnostics) {
    Message& message = messages.emplace_back(Message{.level = to_level(diagnostic.severity),
                                                     .text = diagnostic.message,
                                                     .hint = diagnostic.hint,
                                                     .rendered = render(diagnostic)});
    if (!diagnostic.source) continue;
    const Position position = diagnostic.source->position(diagnostic.span.begin);
    message.file = diagnostic.source->name();
    message.line = position.line;
    message.column = position.column;
  }
  return messages;
}

Verdict to_verdict(const game::Game& game, const explore::CheckResult& result) {
  Verdict verdict{
      .exhaustive = result.exhaustive, .states = result.states, .text = explore::verdict(result)};
  for (const explore::Fault& fault : result.faults) {
    verdict.faults.push_back({.kind = std::string(explore::kind_name(fault.kind)),
                              .messages = to_messages(explore::diagnose(game, fault)),
                              .play = explore::write_play(game, fault.play)});
  }
  return verdict;
}

}  // namespace gdlz::api
