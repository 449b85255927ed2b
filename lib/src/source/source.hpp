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

class Source;
using SourcePtr = std::shared_ptr<const Source>;

// A named text in clean UTF-8, with "\n" line ends. That of a game with `include` items holds its
// files end to end, so that a Span alone tells the file.
class Source {
 public:
  struct File {
    std::string name;
    Span span;
  };

  Source(std::string name, std::string text);
  // Joins single files, with a line end between each two. The first gives its name to the whole.
  explicit Source(const std::vector<SourcePtr>& files);

  const std::string& name() const { return files_.front().name; }
  const std::string& text() const { return text_; }
  std::string_view text(Span span) const;
  const std::vector<File>& files() const { return files_; }
  const File& file_at(std::uint32_t offset) const;
  Position position(std::uint32_t offset) const;  // within its file
  std::string_view line_at(std::uint32_t offset) const;
  std::string_view line(std::uint32_t number) const;  // of the whole text
  // "line 3", or "line 3 of grid.gdlz" outside the first file.
  std::string line_name(std::uint32_t offset) const;
  // The span's text on one line, cut with "..." to at most `width` characters.
  std::string excerpt(Span span, std::size_t width) const;

 private:
  void index();
  std::uint32_t line_number(std::uint32_t offset) const;
  std::uint32_t characters_before(std::uint32_t offset) const;

  std::string text_;
  std::vector<File> files_;
  std::vector<std::uint32_t> line_starts_{0};
  // The characters before each block of bytes, so that a column on a very long line is cheap.
  std::vector<std::uint32_t> block_starts_{0};
};

// The one way from a file's bytes to text, for all readers. Throws Error.
SourcePtr decode(std::string name, std::string_view bytes, const Limits& limits = {});

}  // namespace gdlz
