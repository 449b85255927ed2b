#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace gdlz::logic {

// A count of any size, in decimal. Where it is too costly to find, it lies in `low..high`.
struct Count {
  std::string low = "0";
  std::string high = "0";  // empty when no upper bound is known

  bool exact() const { return low == high; }
  bool operator==(const Count&) const = default;
};

struct Size {
  Count subformulas;  // |Sub|: distinct subformulas
  Count atoms;        // atom occurrences
};

// The sum that the proof of Theorem 3 gives for |Sub(Σ_GDL)|:  |Sub(Σ′_l)| + 2μ^η κ + |z̄| k.
// Along a play no variable is removed, so κ is 0.
struct Theorem3 {
  Count unchanged;           // |Sub(Σ′_l)|: the source's subformulas that κ and k do not count
  std::uint64_t mu = 0;      // the paper's: z_max − z_min
  Count kappa;               // distinct atoms that hold a variable
  std::uint64_t length = 0;  // |z̄|: how many integer variables the game has
  Count k;                   // distinct atoms ⟨z̄⟩ that hold none
  Count variable_term;       // 2μ^η κ
  Count list_term;           // |z̄| k
  Count total;
};

// What a translation does to a set of formulas.
struct Growth {
  Count members;  // of the set: a rule has one for each instance
  Size source;
  Size translated;
  Count eta;                          // the most distinct variables in one atom
  Count estimate;                     // 2μ^η for each occurrence of an atom that holds a variable
  std::optional<Theorem3> theorem_3;  // only for all rules together
};

// How much counting may take.
struct Budget {
  std::uint64_t closed_forms = 0;  // in steps, on top of what grows with the game's text
  std::uint64_t building = 0;      // in steps, for the source and again for its translation
  std::uint64_t subformulas = 0;   // a set that has more gets bounds
  // If given, nothing is built for rules that have more atoms than this together.
  std::optional<std::uint64_t> most_atoms;
};

// The growth of several rules.
struct Growths {
  Growth total;
  std::vector<Growth> rules;
};

}  // namespace gdlz::logic
