#include "api/results.hpp"

#include <algorithm>

#include "gdlz/text.hpp"

namespace gdlz::api {
namespace {

Message::Level to_level(Severity severity) {
  if (severity == Severity::error) return Message::Level::error;
  return severity == Severity::warning ? Message::Level::warning : Message::Level::note;
}

Message to_message(const Diagnostic& diagnostic) {
  Message message{.level = to_level(diagnostic.severity),
                  .text = diagnostic.message,
                  .hint = diagnostic.hint,
                  .rendered = render(diagnostic)};
  if (!diagnostic.source) return message;
  const Span span = diagnostic.span;
  const Position first = diagnostic.source->position(span.begin);
  const Position last = diagnostic.source->position(std::max(span.begin, span.end));
  message.file = diagnostic.source->file_at(span.begin).name;
  message.line = first.line;
  message.column = first.column;
  message.end_line = last.line;
  message.end_column = last.column;
  return message;
}

}  // namespace

std::vector<Message> to_messages(const Diagnostics& diagnostics) {
  std::vector<Message> messages(diagnostics.size());
  std::ranges::transform(diagnostics, messages.begin(), to_message);
  return messages;
}

Diagnostic diagnose(const InternalError& error) {
  return {.message = std::string("internal error: ") + error.what(),
          .hint = "this is a bug in gdlz, not in your file; please report it with the input"};
}

}  // namespace gdlz::api

namespace gdlz {

Message error_message(std::string text, std::string hint) {
  return api::to_message({.message = std::move(text), .hint = std::move(hint)});
}

Message internal_error_message(const std::string& what) {
  return api::to_message(api::diagnose(InternalError(what)));
}

}  // namespace gdlz
