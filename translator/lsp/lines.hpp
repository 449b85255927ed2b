#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "lsp/transport.hpp"

namespace gdlz::cli::lsp {

// Turns offsets in a UTF-8 text into the protocol's positions, which count UTF-16 units, and back.
class Lines {
 public:
  struct Position {
    std::uint32_t line = 0;
    std::uint32_t character = 0;
  };

  explicit Lines(std::string text);

  const std::string& text() const { return text_; }
  Position position(std::uint32_t offset) const;
  Json range(std::uint32_t begin, std::uint32_t end) const;
  // A position past the end of its line, or of the text, means that end.
  std::uint32_t offset(const Json& position) const;

 private:
  std::string text_;
  std::vector<std::uint32_t> starts_ = {0};
  std::vector<std::uint32_t> units_ = {0};  // before each byte
};

}  // namespace gdlz::cli::lsp
