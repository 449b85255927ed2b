#include <fmt/format.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <limits>
#include <optional>
#include <utility>

#include "source/diagnostic.hpp"
#include "source/source.hpp"
#include "source/unicode.hpp"

namespace gdlz {
namespace {

using namespace std::string_view_literals;

// Spans are 32 bits wide, and a byte may decode to three.
constexpr std::uint64_t most_bytes = std::numeric_limits<std::uint32_t>::max() / 4;
constexpr char32_t zero_width_space = 0x200B;
constexpr char end_of_dos_file = '\x1A';

// None if the bytes are not in that encoding.
std::optional<std::string> to_utf8(std::string_view bytes, const char* encoding) {
  iconv_t converter = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(converter) == -1) return std::nullopt;
  std::string text(3 * bytes.size(), '\0');
  char* in = const_cast<char*>(bytes.data());
  char* out = text.data();
  std::size_t in_left = bytes.size();
  std::size_t out_left = text.size();
  iconv(converter, &in, &in_left, &out, &out_left);
  iconv_close(converter);
  if (in_left != 0) return std::nullopt;
  text.resize(text.size() - out_left);
  return text;
}

// UTF-16 or UTF-32, by its byte-order mark or by the zero bytes of its ASCII characters.
const char* wide_encoding(std::string_view bytes) {
  constexpr std::array<std::pair<std::string_view, const char*>, 4> marks = {{
      {"\xFF\xFE\0\0"sv, "UTF-32LE"},
      {"\0\0\xFE\xFF"sv, "UTF-32BE"},
      {"\xFF\xFE"sv, "UTF-16LE"},
      {"\xFE\xFF"sv, "UTF-16BE"},
  }};
  for (const auto& [mark, encoding] : marks) {
    if (bytes.starts_with(mark)) return encoding;
  }
  const std::string_view start = bytes.substr(0, 4096);
  std::array<std::size_t, 2> zeros{};
  for (std::size_t i = 0; i < start.size(); ++i) zeros.at(i % 2) += start[i] == '\0' ? 1 : 0;
  if (std::max(zeros[0], zeros[1]) * 8 <= start.size()) return nullptr;
  return zeros[1] > zeros[0] ? "UTF-16LE" : "UTF-16BE";
}

// UTF-8 if it mostly is, with stray bytes read as Windows-1252; otherwise Windows-1252 throughout.
std::optional<std::string> from_narrow(std::string_view bytes) {
  std::size_t sequences = 0;
  std::vector<std::size_t> strays;
  for (std::size_t at = 0; at < bytes.size();) {
    const Character next = first_character(bytes.substr(at));
    if (!next.valid) strays.push_back(at);
    if (next.bytes > 1) ++sequences;
    at += next.bytes;
  }
  if (strays.empty()) return std::string(bytes);
  if (sequences <= strays.size() && !bytes.starts_with("\xEF\xBB\xBF")) {
    return to_utf8(bytes, "WINDOWS-1252");
  }
  std::array<std::string, 256> known;
  std::string text;
  std::size_t copied = 0;
  for (const std::size_t stray : strays) {
    std::string& character = known.at(static_cast<unsigned char>(bytes[stray]));
    if (character.empty()) {
      character = to_utf8(bytes.substr(stray, 1), "WINDOWS-1252").value_or("\uFFFD");
    }
    text.append(bytes.substr(copied, stray - copied)).append(character);
    copied = stray + 1;
  }
  return text.append(bytes.substr(copied));
}

bool looks_binary(std::string_view text) {
  const std::size_t controls = std::count_if(text.begin(), text.end(), [](unsigned char byte) {
    return byte < '\t' || (byte > '\r' && byte < ' ');
  });
  return controls * 50 > text.size() && controls > 2;
}

bool is_line_end(char32_t code) {
  return code == '\n' || code == '\r' || code == 0x85 || code == 0x2028 || code == 0x2029;
}

// The bytes of the terminal's colour code that `text` starts with; 0 if there is none.
std::size_t colour_code_length(std::string_view text) {
  if (!text.starts_with("\x1B[")) return 0;
  const std::size_t end = text.find_first_not_of("0123456789;", 2);
  return end != std::string_view::npos && (text[end] == 'm' || text[end] == 'K') ? end + 1 : 0;
}

// One kind of line end, one kind of space besides the tab, and nothing invisible.
std::string tidy(std::string_view text) {
  // Zero-width spaces part words only in a text that has no plain ones.
  const bool has_spaces = text.find(' ') != std::string_view::npos;
  bool is_ascii = true;
  std::string clean;
  clean.reserve(text.size());
  while (!text.empty()) {
    Character next = first_character(text);
    if ((next.code >= ' ' && next.code < 0x80) || next.code == '\t') {
      clean += text.front();
    } else if (const std::size_t length = colour_code_length(text)) {
      next.bytes = length;
    } else if (is_line_end(next.code)) {
      if (!text.starts_with("\r\n")) clean += '\n';
    } else if (is_blank(next.code) || (next.code == zero_width_space && !has_spaces)) {
      clean += ' ';
    } else if (!is_invisible(next.code)) {
      clean += text.substr(0, next.bytes);
      is_ascii = false;
    }
    text.remove_prefix(next.bytes);
  }
  return is_ascii ? clean : composed(clean);
}

}  // namespace

SourcePtr decode(std::string name, std::string_view bytes, const Limits& limits) {
  const std::uint64_t max_bytes = std::min(limits.max_bytes, most_bytes);
  if (bytes.size() > max_bytes) {
    throw limit_error(nullptr, {}, fmt::format("the size of '{}' in bytes", name), max_bytes,
                      max_bytes == most_bytes ? "" : "--max-bytes");
  }
  const char* wide = wide_encoding(bytes);
  std::optional<std::string> text = wide != nullptr ? to_utf8(bytes, wide) : from_narrow(bytes);
  if (text && text->ends_with(end_of_dos_file)) text->pop_back();
  const bool has_wide_mark = bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF");
  if (has_wide_mark && bytes.size() % 2 != 0) {
    throw Error(Error::Kind::input,
                fmt::format("'{}' is {} text that ends in the middle of a character", name, wide),
                "the file was cut short, or text in another encoding was added to it");
  }
  if (text) text = tidy(*text);
  if (!text || looks_binary(*text)) {
    throw Error(Error::Kind::input, fmt::format("'{}' is a binary file, not text", name),
                "save it as plain text in UTF-8, UTF-16 or Windows-1252");
  }
  auto source = std::make_shared<const Source>(std::move(name), std::move(*text));
  if (const std::size_t nul = source->text().find('\0'); nul != std::string::npos) {
    const auto at = static_cast<std::uint32_t>(nul);
    throw Error(Error::Kind::input, source, {at, at + 1}, "this is a NUL byte, as in a binary file",
                "remove it, or save the file again as plain text");
  }
  return source;
}

}  // namespace gdlz
