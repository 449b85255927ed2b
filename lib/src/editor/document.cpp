#include "editor/document.hpp"

#include <algorithm>
#include <utility>

#include "source/unicode.hpp"

namespace gdlz::editor {
namespace {

bool is_utf8_text(std::string_view bytes) {
  while (!bytes.empty()) {
    const Character next = first_character(bytes);
    if (!next.valid || next.code == 0) return false;
    bytes.remove_prefix(next.bytes);
  }
  return true;
}

}  // namespace

Document::Document(const std::string& name, std::string bytes, const Limits& limits)
    : lexemes(lex(decode(name, bytes, limits), limits)) {
  written = is_utf8_text(bytes) ? std::move(bytes) : std::string(source().text());
  alignment = Alignment(written, source().text());
}

std::string_view Document::as_written(Span span) const {
  const std::uint32_t begin = alignment.written_begin(span.begin);
  return std::string_view(written).substr(begin, alignment.written_end(span.end) - begin);
}

Location Document::location(Span span) const {
  const std::uint32_t end = alignment.written_end(span.end);
  return {source().name(), std::min(alignment.written_begin(span.begin), end), end};
}

}  // namespace gdlz::editor
