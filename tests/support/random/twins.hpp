#pragma once

#include <cstdint>
#include <string>

namespace gdlz::test {

// One game twice. `plain` does without `where`, comprehensions, `min` and `max` over binders,
// tables, `len`, `_`, defaults, recursion and a `wins` that reads `wins`. Both may have chance and
// percepts, and then a `knowledge` fault.
struct Twins {
  std::string concise;
  std::string plain;
};

Twins random_twins(std::uint64_t seed);

}  // namespace gdlz::test
