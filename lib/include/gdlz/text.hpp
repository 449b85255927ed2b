#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "gdlz/result.hpp"

namespace gdlz {

// For programs whose own options and messages are to read like the library's.

// An error that has no place in a file.
Message error_message(std::string text, std::string hint = {});
// The error that goes with Status::internal_error.
Message internal_error_message(const std::string& what);

// The candidate that `name` is most likely a typo of, or "".
std::string nearest_name(std::string_view name, const std::vector<std::string>& candidates);

// The integer that an option's text is. It may have spaces around it, and a typographic minus.
std::optional<std::int64_t> parse_integer(std::string text);

}  // namespace gdlz
