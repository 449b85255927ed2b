#include "source/diagnostic.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "source/unicode.hpp"

namespace gdlz {
namespace {

// Of a long line, this many bytes are shown on each side of the caret.
constexpr std::size_t context_bytes = 120;

std::string_view severity_name(Severity severity) {
  if (severity == Severity::error) return "error";
  return severity == Severity::warning ? "warning" : "note";
}

// Control characters would garble a terminal, and a tab would move the text away from its caret.
std::string printable(std::string_view text) {
  std::string result = without_controls(text, U"\t\n");
  std::ranges::replace(result, '\t', ' ');
  return result;
}

std::size_t character_start(std::string_view text, std::size_t offset) {
  if (offset >= text.size()) return text.size();
  while (offset > 0 && (text[offset] & 0xC0) == 0x80) --offset;
  return offset;
}

std::string quote_line(const Source& source, Span span, std::uint32_t number) {
  const std::string_view line = source.line_at(span.begin);
  const std::size_t line_start = line.data() - source.text().data();
  const std::size_t caret = character_start(line, span.begin - line_start);
  const std::size_t from = character_start(line, caret - std::min(caret, context_bytes));
  const std::size_t to = character_start(line, caret + context_bytes);
  const std::string_view after = line.substr(caret, to - caret);
  const std::string before = (from > 0 ? "..." : "") + printable(line.substr(from, caret - from));
  const std::size_t marked =
      display_width(printable(after.substr(0, span.end - std::min(span.begin, span.end))));
  const std::string gutter = fmt::format("{:>5}", number);
  return fmt::format("{} | {}{}{}\n{} | {}^{}\n", gutter, before, printable(after),
                     to < line.size() ? "..." : "", std::string(gutter.size(), ' '),
                     std::string(display_width(before), ' '),
                     std::string(std::max<std::size_t>(marked, 1) - 1, '~'));
}

}  // namespace

std::string render(const Diagnostic& diagnostic) {
  std::string text =
      fmt::format("{}: {}\n", severity_name(diagnostic.severity), printable(diagnostic.message));
  if (diagnostic.source) {
    const Source& source = *diagnostic.source;
    const Position at = source.position(diagnostic.span.begin);
    text = fmt::format("{}:{}:{}: {}{}", printable(source.file_at(diagnostic.span.begin).name),
                       at.line, at.column, text, quote_line(source, diagnostic.span, at.line));
  }
  if (!diagnostic.hint.empty()) text += fmt::format("  hint: {}\n", printable(diagnostic.hint));
  return text;
}

std::string render(const Diagnostics& diagnostics) {
  std::string text;
  for (const Diagnostic& diagnostic : diagnostics) text += render(diagnostic);
  return text;
}

Error::Error(Kind kind, Diagnostics diagnostics)
    : kind_(kind), diagnostics_(std::move(diagnostics)), rendered_(render(diagnostics_)) {}

Error::Error(Kind kind, std::string message, std::string hint)
    : Error(kind, nullptr, {}, std::move(message), std::move(hint)) {}

Error::Error(Kind kind, SourcePtr source, Span span, std::string message, std::string hint)
    : Error(kind, Diagnostics{{Severity::error, std::move(source), span, std::move(message),
                               std::move(hint)}}) {}

Error limit_error(SourcePtr source, Span span, std::string_view what, std::uint64_t limit,
                  std::string_view option) {
  return {Error::Kind::limit, std::move(source), span,
          fmt::format("{} passes the limit of {}", what, limit),
          option.empty() ? "" : fmt::format("raise the limit with {}", option)};
}

}  // namespace gdlz
