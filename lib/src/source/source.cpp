#include "source/source.hpp"

#include <algorithm>
#include <filesystem>
#include <utility>

#include "source/unicode.hpp"

namespace gdlz {
namespace {

constexpr std::uint32_t block_bytes = 256;

}  // namespace

Source::Source(std::string name, std::string text) : text_(std::move(text)) {
  files_.push_back({std::move(name), {0, static_cast<std::uint32_t>(text_.size())}});
  index();
}

Source::Source(const std::vector<SourcePtr>& files) {
  for (const SourcePtr& file : files) {
    if (!files_.empty()) text_ += '\n';
    const auto begin = static_cast<std::uint32_t>(text_.size());
    text_ += file->text();
    files_.push_back({file->name(), {begin, static_cast<std::uint32_t>(text_.size())}});
  }
  index();
}

void Source::index() {
  for (auto end = text_.find('\n'); end != std::string::npos; end = text_.find('\n', end + 1)) {
    line_starts_.push_back(end + 1);
  }
  for (std::size_t start = 0; start + block_bytes <= text_.size(); start += block_bytes) {
    const auto block = std::string_view(text_).substr(start, block_bytes);
    block_starts_.push_back(block_starts_.back() + count_characters(block));
  }
}

std::string_view Source::text(Span span) const {
  const std::size_t begin = std::min<std::size_t>(span.begin, text_.size());
  return std::string_view(text_).substr(begin, span.end > begin ? span.end - begin : 0);
}

std::uint32_t Source::characters_before(std::uint32_t offset) const {
  const std::uint32_t block = offset / block_bytes;
  return block_starts_[block] + count_characters(text({block * block_bytes, offset}));
}

const Source::File& Source::file_at(std::uint32_t offset) const {
  return *std::partition_point(files_.begin(), files_.end() - 1,
                               [&](const File& file) { return file.span.end < offset; });
}

std::uint32_t Source::line_number(std::uint32_t offset) const {
  return std::upper_bound(line_starts_.begin(), line_starts_.end(), offset) - line_starts_.begin();
}

Position Source::position(std::uint32_t offset) const {
  offset = std::min<std::size_t>(offset, text_.size());
  const std::uint32_t number = line_number(offset);
  return {number - line_number(file_at(offset).span.begin) + 1,
          characters_before(offset) - characters_before(line_starts_[number - 1]) + 1};
}

std::string_view Source::line_at(std::uint32_t offset) const { return line(line_number(offset)); }

std::string Source::line_name(std::uint32_t offset) const {
  std::string text = "line " + std::to_string(position(offset).line);
  const File& file = file_at(offset);
  if (&file == files_.data()) return text;
  return text + " of " + std::filesystem::path(file.name).filename().string();
}

std::string_view Source::line(std::uint32_t number) const {
  if (number == 0 || number > line_starts_.size()) return {};
  const std::uint32_t end = number < line_starts_.size() ? line_starts_[number] - 1 : text_.size();
  return text({line_starts_[number - 1], end});
}

std::string Source::excerpt(Span span, std::size_t width) const {
  constexpr std::string_view ellipsis = "...";
  std::string_view rest = text(span);
  std::string result;
  std::size_t characters = 0;
  std::size_t cut = 0;
  while (!rest.empty()) {
    if (rest.starts_with("//") && rest.find('\n') != std::string_view::npos) {
      rest.remove_prefix(rest.find('\n'));
    }
    const Character next = first_character(rest);
    rest.remove_prefix(next.bytes);
    const bool is_space = next.code == ' ' || is_control(next.code);
    if (is_space && (result.empty() || result.back() == ' ')) continue;
    if (characters + ellipsis.size() <= width) cut = result.size();
    if (++characters > width) return result.substr(0, cut).append(ellipsis.substr(0, width));
    append_character(result, is_space ? U' ' : next.code);
  }
  if (result.ends_with(' ')) result.pop_back();
  return result;
}

}  // namespace gdlz
