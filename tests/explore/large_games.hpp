#pragma once

#include <fmt/format.h>

#include <string>
#include <vector>

namespace gdlz::test {

// Counts from 0 to 9; the rule for `terminal` is left to the caller.
inline const std::string counter_to_nine =
    "agents a; var x: 0..9; prop p; action go; initial -> x = 0; legal(a, go); x' = x + 1;";

// Games of ten states whose rules are very long, or exponential when written out.
inline std::vector<std::string> games_with_large_rules() {
  std::string formulas = "define f0(n in 0..9) := x > n;";
  std::string terms = "define t0 := x;";
  for (int i = 1; i <= 80; ++i) {
    formulas +=
        fmt::format("define f{0}(n in 0..9) := f{1}(n) & (f{1}(min(n, x)) | !p);", i, i - 1);
    terms += fmt::format("define t{0} := max(t{1}, t{1});", i, i - 1);
  }
  std::string disjuncts = "x = 9";
  for (int i = 10; i < 50'009; ++i) disjuncts += fmt::format(" | x = {}", i);
  return {counter_to_nine + formulas + "terminal <-> f80(8);",
          counter_to_nine + terms + "terminal <-> t80 = 9;",
          counter_to_nine + disjuncts + " -> terminal;"};
}

}  // namespace gdlz::test
