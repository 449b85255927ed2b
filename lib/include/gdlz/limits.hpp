#pragma once

#include <cstdint>

namespace gdlz {

// Passing one of these is an Error of kind `limit` that names the option which raises it.
struct Limits {
  std::uint64_t max_bytes = std::uint64_t{64} << 20;  // --max-bytes: the size of an input file
  std::uint64_t max_nesting = 1000;                   // --max-nesting: through definitions too
  std::uint64_t max_instances = 5'000'000;            // --max-instances: of a family or a rule
  std::uint64_t max_rules = 5'000'000;                // --max-rules: the size of an expansion
  std::uint64_t max_states = 1'000'000;               // --max-states: states kept by a search
};

}  // namespace gdlz
