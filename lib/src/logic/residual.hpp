#pragma once

#include <absl/container/node_hash_map.h>

#include "logic/integer_range.hpp"
#include "logic/subformulas.hpp"

// Partial evaluation of atoms, by which Tr^φ_f is counted without being built. Atoms that have one
// residual, such as `x + 1 + 2 = y` and `3 + x = y`, have one translation.
namespace gdlz::logic {

// The atom with a value for each term that has one, and the values of each sum added up. `terms`
// keeps the residuals of terms, which many atoms share.
Id residual(Pool& pool, Id atom, Memo& terms);

// The residual of a residual, once the variable has that value.
Id residual(Pool& pool, Id atom, Id variable, Value value);

// Adds the subformulas of translations by Tr^φ_f, as remove_var and tr_z_f would make them.
class TranslationAdder {
 public:
  TranslationAdder(Subformulas& sub, Pool& pool, Interval interval)
      : sub_(sub), pool_(pool), interval_(interval) {}

  Subformulas::Literal add(Id core_formula);

 private:
  Subformulas::Literal add_cases(Id atom, std::span<const Id> variables);
  const std::vector<Subformulas::Literal>& add_values(Id variable);

  Subformulas& sub_;
  Pool& pool_;
  Interval interval_;
  Memo done_;  // a formula's literal, and a term's residual
  absl::node_hash_map<Id, std::vector<Subformulas::Literal>> values_;  // x(q), by x
};

}  // namespace gdlz::logic
