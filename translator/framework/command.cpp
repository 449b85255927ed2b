#include "framework/command.hpp"

#include <fmt/format.h>

#include <charconv>

#include "framework/failure.hpp"

namespace gdlz::cli {

std::optional<std::string> Arguments::text(std::string_view name) const {
  const auto found = options.find(name);
  if (found == options.end()) return std::nullopt;
  return found->second;
}

std::vector<std::string> Arguments::texts(std::string_view name) const {
  std::vector<std::string> values;
  for (auto [at, end] = options.equal_range(name); at != end; ++at) values.push_back(at->second);
  return values;
}

std::optional<std::uint64_t> Arguments::number(std::string_view name, std::uint64_t least) const {
  const auto value = text(name);
  if (!value) return std::nullopt;
  return parse_number(*value, fmt::format("--{}", name), least);
}

std::uint64_t parse_number(std::string_view text, std::string_view what, std::uint64_t least) {
  std::uint64_t number = 0;
  const char* const end = text.data() + text.size();
  const auto [stop, error] = std::from_chars(text.data(), end, number);
  if (error == std::errc::result_out_of_range) {
    throw usage_error(fmt::format("{} is too large for {}", text, what));
  }
  if (error != std::errc{} || stop != end || number < least) {
    throw usage_error(
        fmt::format("{} must be a whole number from {} up, not '{}'", what, least, text));
  }
  return number;
}

}  // namespace gdlz::cli
