#pragma once

#include <span>

#include "logic/integer_range.hpp"
#include "logic/pool.hpp"

namespace gdlz::logic {

// The GDL form of a GDLZ atom whose terms have these values: `<` is smaller, `>` is bigger, `=` is
// equal, and ⟨q1, ..., qn⟩ is x1(q1) ∧ ... ∧ xn(qn).
Id gdl_atom(Pool& pool, const Node& atom, std::span<const Id> values);

// The paper's Tr^z_f, on a core formula without variables.
Id tr_z_f(Pool& pool, Id formula, Memo& done);

// What Tr^φ_f remembers from one formula to the next.
struct Translated {
  Memo removed;
  Memo evaluated;
};

// The paper's Tr^φ_f, on a core formula: Tr^z_f(removeVar(φ)).
Id tr_phi_f(Pool& pool, Id formula, const Interval& interval, Translated& done);
Ids tr_phi_f(Pool& pool, Ids formulas, const Interval& interval, Translated& done);

}  // namespace gdlz::logic
