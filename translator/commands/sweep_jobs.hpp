#pragma once

#include <vector>

#include "framework/jobs.hpp"
#include "gdlz/input.hpp"

// `translate --sweep`: one game as a library, with a member for each value.
namespace gdlz::cli {

struct GameFamily {
  Input input;
  std::vector<ParseOptions> members;  // by Job::index
};

// Replaces the one job by a job for each value, whose output is named like `nim_k_3`.
GameFamily split_by_sweep(Jobs& jobs, const std::string& values, const ParseOptions& parse);

}  // namespace gdlz::cli
