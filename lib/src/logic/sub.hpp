#pragma once

#include <cstdint>

#include "logic/pool.hpp"

namespace gdlz::logic {

// The formula in ¬, binary ∧ and ○ alone: a ∨ b is ¬(¬a ∧ ¬b), a → b is ¬(a ∧ ¬b), and a ↔ b is
// (a → b) ∧ (b → a).
Id spell_out(Pool& pool, Id formula, Memo& done);

// The paper's Sub of a growing set of formulas that are spelt out.
class Sub {
 public:
  void add(const Pool& pool, Id formula);
  std::uint64_t size() const { return size_; }
  void clear();

 private:
  Memo seen_;
  Ids stack_;
  std::uint64_t size_ = 0;
};

}  // namespace gdlz::logic
