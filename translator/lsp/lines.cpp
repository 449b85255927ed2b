#include "lsp/lines.hpp"

#include <algorithm>
#include <utility>

namespace gdlz::cli::lsp {

Lines::Lines(std::string text) : text_(std::move(text)) {
  units_.reserve(text_.size() + 1);
  for (std::size_t at = 0; at < text_.size(); ++at) {
    const auto byte = static_cast<unsigned char>(text_[at]);
    const bool continues = (byte & 0xC0) == 0x80;
    units_.push_back(units_.back() + (continues ? 0 : byte >= 0xF0 ? 2 : 1));
    if (byte == '\n' || (byte == '\r' && text_[at + 1] != '\n')) starts_.push_back(at + 1);
  }
}

Lines::Position Lines::position(std::uint32_t offset) const {
  offset = std::min<std::size_t>(offset, text_.size());
  const auto start = std::ranges::upper_bound(starts_, offset) - 1;
  return {static_cast<std::uint32_t>(start - starts_.begin()), units_[offset] - units_[*start]};
}

Json Lines::range(std::uint32_t begin, std::uint32_t end) const {
  const auto to_json = [](Position at) {
    return Json{{"line", at.line}, {"character", at.character}};
  };
  return {{"start", to_json(position(begin))}, {"end", to_json(position(end))}};
}

std::uint32_t Lines::offset(const Json& position) const {
  const auto line = position.at("line").get<std::uint64_t>();
  const auto character = position.at("character").get<std::uint64_t>();
  if (line >= starts_.size()) return text_.size();
  const std::size_t end = std::min(text_.find_first_of("\r\n", starts_[line]), text_.size());
  std::size_t at = starts_[line];
  while (at < end && units_[at + 1] - units_[starts_[line]] <= character) ++at;
  return at;
}

}  // namespace gdlz::cli::lsp
