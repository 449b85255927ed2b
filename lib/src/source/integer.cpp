#include "gdlz/text.hpp"

#include <boost/algorithm/string/replace.hpp>
#include <boost/algorithm/string/trim.hpp>
#include <charconv>

namespace gdlz {

std::optional<std::int64_t> parse_integer(std::string text) {
  boost::trim(text, std::locale::classic());
  for (const char* minus : {"−", "–"}) boost::replace_first(text, minus, "-");
  const char* const end = text.data() + text.size();
  std::int64_t value = 0;
  const auto [stop, error] = std::from_chars(text.data(), end, value);
  return error == std::errc{} && stop == end ? std::optional(value) : std::nullopt;
}

}  // namespace gdlz
