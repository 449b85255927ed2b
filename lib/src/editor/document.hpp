#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "editor/alignment.hpp"
#include "editor/lexemes.hpp"
#include "gdlz/editor.hpp"

namespace gdlz::editor {

// One file, both as it was written and as the language reads it.
struct Document {
  // Throws an Error if the bytes are not text, or pass a limit.
  Document(const std::string& name, std::string bytes, const Limits& limits);

  const Source& source() const { return *lexemes.source; }
  std::string_view as_written(Span span) const;
  Location location(Span span) const;

  Lexemes lexemes;
  std::string written;  // the decoded text, if the file is not in UTF-8
  Alignment alignment;
};

using DocumentPtr = std::shared_ptr<const Document>;

}  // namespace gdlz::editor
