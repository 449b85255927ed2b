#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "source/limits.hpp"

namespace gdlz {

// Bytes [begin, end) of a Source's text.
struct Span {
  std::uint32_t begin = 0;
  std::uint32_t end = 0;
};

// Both count from 1. Columns count characters, not bytes.
struct Position {
  std::uint32_t line = 1;
  std::uint32_t column = 1;
};

// A named text in clean UTF-8, with "\n" line ends.
class Source {
 public:
  Source(std::string name, std::string text);

  const std::string& name() const { return name_; }
  const std::string& text() const { return text_; }
  std::string_view text(Span span) const;
  Position position(std::uint32_t offset) const;
  std::string_view line(std::uint32_t number) const;
  // The span's text on one line, cut with "..." to at most `width` characters.
  std::string excerpt(Span span, std::size_t width) const;

 private:
  std::uint32_t characters_before(std::uint32_t offset) const;

  std::string name_;
  std::string text_;
  std::vector<std::uint32_t> line_starts_;
  // The characters before each block of bytes, so that a column on a very long line is cheap.
  std::vector<std::uint32_t> block_starts_;
};

using SourcePtr = std::shared_ptr<const Source>;

// The one way from a file's bytes to text, for all readers. Throws Error.
SourcePtr decode(std::string name, std::string_view bytes, const Limits& limits = {});

}  // namespace gdlz
