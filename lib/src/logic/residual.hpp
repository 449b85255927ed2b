#pragma once

#include "logic/integer_range.hpp"
#include "logic/subformulas.hpp"

// Partial evaluation of atoms, by which Tr^φ_f is counted without being built. Atoms that have one
// residual, such as `x + 1 + 2 = y` and `3 + x = y`, have one translation.
namespace gdlz::logic {

// The atom with a value for each term that has one, and the values of each sum added up.
Id residual(Pool& pool, Id atom);

// The residual of a residual, once the variable has that value.
Id residual(Pool& pool, Id atom, Id variable, Value value);

// Adds the subformulas of Tr^φ_f(formula), for a formula of the core. `done` goes with `sub`.
Subformulas::Literal add_translation(Subformulas& sub, Pool& pool, Id formula, Interval interval,
                                     Memo& done);

}  // namespace gdlz::logic
