#pragma once

#include "encode/compact/datalog.hpp"

// ggp-base's network builder projects away a value that a table looks up. But it goes through all
// combinations of the values that `not` and `distinct` test, and may never finish.
namespace gdlz::encode::compact {

// Whether it would take too long over the values that at least `min_tests` tests read.
bool tests_too_many_values(const Program& program, const Rule& rule, std::size_t min_tests);

}  // namespace gdlz::encode::compact
