#include "commands/sweep_jobs.hpp"

#include <fmt/format.h>

#include <cctype>

#include "framework/failure.hpp"
#include "framework/files.hpp"
#include "gdlz/sweep.hpp"

namespace gdlz::cli {
namespace {

// `gamma=[5, -3]` is `gamma_5_-3`.
std::string file_name_part(const std::string& setting) {
  std::string part;
  for (const unsigned char byte : setting) {
    if (byte >= 0x80 || byte == '-' || std::isalnum(byte)) {
      part += static_cast<char>(byte);
    } else if (!part.ends_with('_')) {
      part += '_';
    }
  }
  if (part.ends_with('_')) part.pop_back();
  return part;
}

}  // namespace

GameFamily split_by_sweep(Jobs& jobs, const std::string& values, const ParseOptions& parse) {
  if (jobs.list.size() != 1) throw usage_error("--sweep is for one game, but several are named");
  const Job game = jobs.list.front();
  GameFamily family{read_input(game.input, parse.limits)};
  jobs = {.is_library = true};
  const std::string stem = std::filesystem::path(game.relative).replace_extension().string();
  for (SweepValue& value : value_of(sweep_values(family.input, values, parse))) {
    const std::string setting = fmt::format("{}={}", value.name, value.value);
    jobs.list.push_back({jobs.list.size(), fmt::format("{} {}", game.input, setting),
                         fmt::format("{}_{}.gdlz", stem, file_name_part(setting))});
    family.members.push_back(std::move(value.options));
  }
  return family;
}

}  // namespace gdlz::cli
