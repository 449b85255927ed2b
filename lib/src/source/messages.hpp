#pragma once

#include <cstddef>

#include "source/diagnostic.hpp"

namespace gdlz {

// A run reports no more errors, or warnings, than this. A reader may stop once it has one more.
constexpr std::size_t most_messages = 20;

// In the order of the text, one for each place, and with a note for those past `most_messages`.
Diagnostics in_order(Diagnostics diagnostics);

// "1 argument", "2 arguments".
std::string counted(std::uint64_t count, std::string_view noun);

Error nesting_error(SourcePtr source, Span span, const Limits& limits);

}  // namespace gdlz
