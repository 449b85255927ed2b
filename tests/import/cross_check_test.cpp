#include <doctest/doctest.h>

#include "game/load.hpp"
#include "import/passes.hpp"
#include "source/internal_error.hpp"

namespace gdlz::import {
namespace {

void check_against_one_step(const std::string& rules) {
  const auto rulesheet = std::make_shared<const Source>("step.kif", R"(
      (role solo) (init (at 0)) (legal solo go) (next (at 1))
      (<= terminal (true (at 1))) (goal solo 50))");
  const auto text = std::make_shared<const Source>(
      "step.gdlz",
      "agents solo; var at: 0..1; action go, stay; initial -> at = 0;"
      "legal(solo, go); terminal <-> at = 1;" +
          rules);
  Diagnostics warnings;
  cross_check(game::load(text), rulesheet, {}, warnings);
  CHECK(warnings.empty());
}

TEST_CASE("an import that is the same game passes the cross-check") {
  CHECK_NOTHROW(check_against_one_step("at' = 1; score(solo) = 50;"));
}

TEST_CASE("a difference, or a fault that the rulesheet lacks, is our own bug") {
  for (const char* rules : {"at' = 1; score(solo) = 51;",                     // another goal
                            "at' = 1; at = 0 -> score(solo) = 50;",           // no goal
                            "at' = 1; score(solo) = 50; legal(solo, stay);",  // one more move
                            "at' = at; score(solo) = 50;",                    // no end
                            "at' = at + 2; score(solo) = 50;"}) {             // a range fault
    CAPTURE(rules);
    CHECK_THROWS_AS(check_against_one_step(rules), InternalError);
  }
}

}  // namespace
}  // namespace gdlz::import
