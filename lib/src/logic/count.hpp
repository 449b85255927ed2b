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

// What a translation does to a set of formulas.
struct Growth {
  Count members;  // of the set: a rule has one for each instance
  Size source;
  Size translated;
  Count eta;       // the most distinct variables in one atom
  Count estimate;  // the paper's: 2μ^η for each atom that holds a variable
};

// How much work counting may take.
struct Budget {
  std::uint64_t closed_forms = 0;  // in steps, on top of what grows with the game's text
  std::uint64_t building = 0;      // in steps, to count subformulas
  // If given, nothing is built for rules that have more atoms than this together.
  std::optional<std::uint64_t> most_atoms;
};

// The growth of several rules.
struct Growths {
  Growth total;
  std::vector<Growth> rules;
};

}  // namespace gdlz::logic
