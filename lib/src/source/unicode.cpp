#include "source/unicode.hpp"

#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <memory>
#include <new>

namespace gdlz {
namespace {

const utf8proc_uint8_t* as_bytes(std::string_view text) {
  return reinterpret_cast<const utf8proc_uint8_t*>(text.data());
}

utf8proc_category_t category(char32_t code) {
  return utf8proc_category(static_cast<utf8proc_int32_t>(code));
}

template <typename Visit>
void for_each_character(std::string_view text, Visit visit) {
  while (!text.empty()) {
    const Character next = first_character(text);
    visit(static_cast<utf8proc_int32_t>(next.code));
    text.remove_prefix(next.bytes);
  }
}

}  // namespace

Character first_character(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text.front());
  if (lead < 0x80) return {lead, 1};
  utf8proc_int32_t code = 0;
  const auto bytes = utf8proc_iterate(as_bytes(text), text.size(), &code);
  if (bytes <= 0) return {0xFFFD, 1, false};
  return {static_cast<char32_t>(code), static_cast<std::size_t>(bytes)};
}

std::u32string characters_of(std::string_view text) {
  std::u32string characters;
  for_each_character(text, [&](char32_t code) { characters += code; });
  return characters;
}

void append_character(std::string& text, char32_t code) {
  std::array<utf8proc_uint8_t, 4> buffer{};
  const auto bytes = utf8proc_encode_char(static_cast<utf8proc_int32_t>(code), buffer.data());
  text.append(buffer.begin(), buffer.begin() + bytes);
}

std::size_t count_characters(std::string_view text) {
  return std::count_if(text.begin(), text.end(), [](char byte) { return (byte & 0xC0) != 0x80; });
}

std::size_t display_width(std::string_view text) {
  std::size_t width = 0;
  for_each_character(text, [&](utf8proc_int32_t code) { width += utf8proc_charwidth(code); });
  return width;
}

bool is_letter(char32_t code) {
  const auto kind = category(code);
  return (kind >= UTF8PROC_CATEGORY_LU && kind <= UTF8PROC_CATEGORY_LO) ||
         kind == UTF8PROC_CATEGORY_NL;
}

bool is_digit_or_mark(char32_t code) {
  const auto kind = category(code);
  const bool is_subscript_digit = code >= 0x2080 && code <= 0x2089;
  return kind == UTF8PROC_CATEGORY_ND || kind == UTF8PROC_CATEGORY_MN ||
         kind == UTF8PROC_CATEGORY_MC || is_subscript_digit;
}

bool is_blank(char32_t code) {
  return code == '\t' || code == '\v' || code == '\f' || category(code) == UTF8PROC_CATEGORY_ZS;
}

bool is_invisible(char32_t code) { return category(code) == UTF8PROC_CATEGORY_CF; }

bool is_control(char32_t code) { return category(code) == UTF8PROC_CATEGORY_CC; }

std::string without_controls(std::string_view text, std::u32string_view kept) {
  std::string result;
  for_each_character(text, [&](char32_t code) {
    const bool is_kept = !is_control(code) || kept.find(code) != std::u32string_view::npos;
    append_character(result, is_kept ? code : U'\uFFFD');
  });
  return result;
}

std::string composed(std::string_view text) {
  utf8proc_uint8_t* result = nullptr;
  const auto options = static_cast<utf8proc_option_t>(UTF8PROC_STABLE | UTF8PROC_COMPOSE);
  const auto size = utf8proc_map(as_bytes(text), text.size(), &result, options);
  const std::unique_ptr<utf8proc_uint8_t, decltype(&std::free)> owner(result, &std::free);
  if (size == UTF8PROC_ERROR_NOMEM) throw std::bad_alloc();
  if (size < 0) return std::string(text);
  return {result, result + size};
}

std::string lower_case(std::string_view text) {
  std::string lower;
  for_each_character(text, [&](utf8proc_int32_t code) {
    append_character(lower, static_cast<char32_t>(utf8proc_tolower(code)));
  });
  return lower;
}

}  // namespace gdlz
