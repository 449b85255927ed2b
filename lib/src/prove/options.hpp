#pragma once

#include <cstdint>

#include "source/limits.hpp"
#include "source/progress.hpp"

namespace gdlz::prove {

struct Options {
  Limits limits;
  std::uint64_t seed = 1;
  std::uint64_t sample_steps =
      40'000'000;  // of the evaluator, for the plays that guesses come from
  std::uint64_t encoding_steps = 30'000'000;  // for making terms; each keeps at most 15 bytes
  // Of the solvers.
  std::uint64_t induction_steps = 160'000'000;
  std::uint64_t unrolling_steps = 150'000'000;
  std::uint64_t most_stages = 256;  // that are unrolled
  Progress progress;
};

}  // namespace gdlz::prove
