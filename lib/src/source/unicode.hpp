#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace gdlz {

struct Character {
  char32_t code = 0;
  std::size_t bytes = 1;
  bool valid = true;
};

// The first character of a text that is not empty. A byte that starts none is U+FFFD, not `valid`.
Character first_character(std::string_view text);
std::u32string characters_of(std::string_view text);
void append_character(std::string& text, char32_t code);
std::size_t count_characters(std::string_view text);
// The cells of a terminal that the text takes up.
std::size_t display_width(std::string_view text);

bool is_letter(char32_t code);
bool is_digit_or_mark(char32_t code);
bool is_blank(char32_t code);      // a space of any kind, but not a line end
bool is_invisible(char32_t code);  // zero-width, or a mark of direction
bool is_control(char32_t code);

// Valid UTF-8, with U+FFFD for each control character that is not among `kept`.
std::string without_controls(std::string_view text, std::u32string_view kept);
// Accents composed (NFC).
std::string composed(std::string_view text);
std::string lower_case(std::string_view text);

}  // namespace gdlz
