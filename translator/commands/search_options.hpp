#pragma once

#include <optional>
#include <string>

#include "framework/failure.hpp"
#include "framework/files.hpp"
#include "framework/jobs.hpp"

// The options that check, solve and simulate share.
namespace gdlz::cli {

inline Option text_or_json_option() {
  return {.name = "format",
          .help = "how to print the result (default text)",
          .choices = {"text", "json"}};
}

inline Option seed_option() {
  return {.name = "seed", .value = "N", .help = "the seed of the random plays (default 1)"};
}

inline std::optional<std::string> read_save_path(const Arguments& arguments, const Jobs& jobs) {
  std::optional<std::string> path = arguments.text("save");
  if (path && jobs.is_library) {
    throw usage_error("--save writes a play of one game, but several are named");
  }
  if (path) protect_input(jobs.list.front().input, *path);
  return path;
}

}  // namespace gdlz::cli
