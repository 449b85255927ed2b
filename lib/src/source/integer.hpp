#pragma once

#include <cstdint>
#include <optional>
#include <string>

namespace gdlz {

// The integer that an option's text is. It may have spaces around it, and a typographic minus.
std::optional<std::int64_t> parse_integer(std::string text);

}  // namespace gdlz
