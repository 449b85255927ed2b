#pragma once

#include <string>
#include <vector>

#include "prove/guess/measures.hpp"
#include "prove/guess/samples.hpp"

// Candidates for invariants, as GDLZ formulas. A wrong one costs time, and nothing else.
namespace gdlz::prove {

using Guesses = std::vector<std::string>;

// The value of each measure in each sample.
struct Observations {
  Observations(const std::vector<Measure>& all, const Samples& from);

  const std::vector<Measure>& measures;
  const Samples& samples;
  std::vector<std::vector<game::Value>> values;  // by measure and sample
};

// A basis of the linear equations among the measures.
void guess_equations(const Observations& seen, Guesses& guesses);

// Of single measures: bounds, small sets of values and strides.
void guess_bounds(const game::Game& game, const Observations& seen, Guesses& guesses);
// Of two measures: bounds on a difference or a sum, and on how fast one grows with the other.
void guess_differences(const Observations& seen, Guesses& guesses);
// Bounds that hold where a flag or a counter has some value.
void guess_conditional_bounds(const Observations& seen, Guesses& guesses);

// These come from the declarations alone, so most are false in some sample.
// At most one or exactly one of a group, and props that exclude or imply each other.
void guess_groups(const std::vector<FamilyText>& families, Guesses& guesses);
// How the instances of a prop lie to a counter: `disc(x, y, r) -> y <= height(x)`.
void guess_counters(const std::vector<FamilyText>& families, Guesses& guesses);

// Instances that keep their initial value.
void guess_constants(const game::Game& game, const Samples& samples, Guesses& guesses);

}  // namespace gdlz::prove
