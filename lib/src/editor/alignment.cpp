#include "editor/alignment.hpp"

#include <algorithm>
#include <string>
#include <utility>

#include "source/unicode.hpp"

namespace gdlz::editor {
namespace {

// The bytes at the start of each text that stand for each other, where the texts differ.
std::pair<std::size_t, std::size_t> changed_run(std::string_view written,
                                                std::string_view decoded) {
  constexpr int most_accents = 32;
  const Character first = first_character(written);
  if (written.starts_with("\r\n")) return {2, 1};
  if (is_invisible(first.code)) return {first.bytes, 0};
  if (written.starts_with("\x1B[")) {  // a terminal's colour code
    return {std::min(written.find_first_of("mK"), written.size() - 1) + 1, 0};
  }
  if (decoded.front() == ' ' || decoded.front() == '\n') return {first.bytes, 1};
  std::string letters;
  std::size_t taken = 0;
  for (int count = 0; count < most_accents && taken < written.size(); ++count) {
    const Character next = first_character(written.substr(taken));
    if (!is_invisible(next.code)) letters += written.substr(taken, next.bytes);
    taken += next.bytes;
    const std::string letter = composed(letters);
    if (decoded.starts_with(letter)) return {taken, letter.size()};
  }
  return {first.bytes, first_character(decoded).bytes};
}

}  // namespace

Alignment::Alignment(std::string_view written, std::string_view decoded) {
  if (written == decoded) return;
  Anchor at;
  while (at.written < written.size() && at.decoded < decoded.size()) {
    const std::string_view left = written.substr(at.written);
    const std::string_view right = decoded.substr(at.decoded);
    const std::size_t bytes = first_character(left).bytes;
    const auto [from, to] = right.starts_with(left.substr(0, bytes)) ? std::pair(bytes, bytes)
                                                                     : changed_run(left, right);
    at.written += from;
    at.decoded += to;
    at.follows_dropped = to == 0;
    if (from != to) anchors_.push_back(at);
  }
}

std::uint32_t Alignment::written_begin(std::uint32_t decoded) const {
  const Anchor& anchor = std::ranges::upper_bound(anchors_, decoded, {}, &Anchor::decoded)[-1];
  return anchor.written + (decoded - anchor.decoded);
}

std::uint32_t Alignment::written_end(std::uint32_t decoded) const {
  const auto next = std::ranges::lower_bound(anchors_, decoded, {}, &Anchor::decoded);
  if (next == anchors_.begin()) return 0;
  const std::uint32_t in_step = next[-1].written + (decoded - next[-1].decoded);
  if (next == anchors_.end() || next->decoded != decoded) return in_step;
  return next->follows_dropped ? in_step : next->written;
}

std::uint32_t Alignment::decoded(std::uint32_t written) const {
  const auto next = std::ranges::upper_bound(anchors_, written, {}, &Anchor::written);
  const std::uint32_t in_step = next[-1].decoded + (written - next[-1].written);
  return next == anchors_.end() ? in_step : std::min(in_step, next->decoded);
}

}  // namespace gdlz::editor
