#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

namespace gdlz::editor {

// Matches the offsets of a text as it was written, in UTF-8, with those of the same text decoded.
// Decoding drops invisible characters, composes accents and changes spaces and line ends.
class Alignment {
 public:
  Alignment() = default;
  Alignment(std::string_view written, std::string_view decoded);

  // They differ where characters were dropped, which belong neither to what starts there nor to
  // what ends there.
  std::uint32_t written_begin(std::uint32_t decoded) const;
  std::uint32_t written_end(std::uint32_t decoded) const;
  std::uint32_t decoded(std::uint32_t written) const;

 private:
  // From here to the next anchor, both texts advance together.
  struct Anchor {
    std::uint32_t written = 0;
    std::uint32_t decoded = 0;
    bool follows_dropped = false;
  };
  std::vector<Anchor> anchors_ = {Anchor{}};
};

}  // namespace gdlz::editor
