#pragma once

#include <cstdint>
#include <string>

namespace gdlz::test {

struct RandomGameOptions {
  // Products and quotients of two variables, which the digit form may refuse.
  bool products = true;
  // Ranges of hundreds of thousands, which only the compact encoding can translate.
  bool wide = false;
  // A variable with no range, which must be inferred before a translation.
  bool unbounded = false;
};

// The text of a game with no fault, with plays of at most 6 moves and at most a few thousand
// states. Over many seeds it uses every construct of the language. A seed gives the same game with
// every compiler.
std::string random_game(std::uint64_t seed, const RandomGameOptions& options = {});

}  // namespace gdlz::test
