#pragma once

#include <span>
#include <string_view>

namespace gdlz::syntax {

std::span<const std::string_view> reserved_words();
bool is_reserved(std::string_view word);

// The bytes of the name or reserved word that `text` starts with; 0 if there is none.
std::size_t word_length(std::string_view text);

// Whether a game may declare `name`: it is well formed and not reserved.
bool is_valid_name(std::string_view name);

}  // namespace gdlz::syntax
