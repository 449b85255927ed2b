#include "syntax/words.hpp"

#include <algorithm>
#include <array>

#include "source/unicode.hpp"

namespace gdlz::syntax {

std::span<const std::string_view> reserved_words() {
  static constexpr std::array<std::string_view, 33> words = {
      "abs",     "action",   "add",  "agents", "assert", "bounds", "by",    "const", "count",
      "define",  "does",     "else", "exists", "false",  "forall", "game",  "if",    "in",
      "initial", "legal",    "max",  "min",    "next",   "prop",   "score", "set",   "sub",
      "sum",     "terminal", "then", "true",   "var",    "wins"};
  return words;
}

bool is_reserved(std::string_view word) {
  const auto words = reserved_words();
  return std::binary_search(words.begin(), words.end(), word);
}

std::size_t word_length(std::string_view text) {
  std::size_t length = 0;
  while (length < text.size()) {
    const Character next = first_character(text.substr(length));
    const bool fits =
        next.code == '_' || is_letter(next.code) || (length > 0 && is_digit_or_mark(next.code));
    if (!fits) break;
    length += next.bytes;
  }
  return length;
}

bool is_valid_name(std::string_view name) {
  return !name.empty() && word_length(name) == name.size() && !is_reserved(name);
}

}  // namespace gdlz::syntax
