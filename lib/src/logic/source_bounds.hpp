#pragma once

#include <span>

#include "logic/closed_form.hpp"

namespace gdlz::logic {

// The members of Sub that Theorem 3 tells apart.
struct SubformulaKinds {
  Natural variable_atoms;
  Natural value_lists;  // ⟨z̄⟩, with no variable
  Natural others;

  // With `removes_variables` off, as along a play, no atom is among the first.
  Natural& of(const Node& formula, bool removes_variables);
  Natural all() const { return variable_atoms + value_lists + others; }
};

// Lower bounds on the subformulas of what the schemas stand for. Subformulas of different shapes
// differ, and so do those of one schema where a placeholder that shows has different values.
SubformulaKinds least_subformulas(Pool& pool, std::span<const Id> schemas, bool removes_variables);

}  // namespace gdlz::logic
