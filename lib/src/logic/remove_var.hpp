#pragma once

#include "logic/integer_range.hpp"
#include "logic/pool.hpp"

namespace gdlz::logic {

// The paper's Algorithm 2, on each atom of a core formula: for its leftmost variable x, the atom A
// becomes ⋁ q ∈ I: removeVar(A[q]) ∧ x(q). It looks inside terms, and replaces all occurrences of
// x at once.
Id remove_var(Pool& pool, Id formula, const Interval& interval, Memo& done);

}  // namespace gdlz::logic
