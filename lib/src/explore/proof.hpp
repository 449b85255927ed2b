#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "explore/fault.hpp"

namespace gdlz::explore {

// A fault that was neither found nor excluded.
struct OpenFault {
  Fault::Kind kind = Fault::Kind::range;
  std::string message;
  std::vector<Span> spans;
  // The step that could not be excluded. The invariants allow the state, but no play need reach it.
  std::optional<std::string> state;
  std::vector<std::string> moves;
};

// What the prover made of a game. It is plain data, so that it can be described without Z3.
struct Proof {
  enum class Method { induction, unrolling };

  Method method = Method::induction;
  bool is_of_import = false;            // of a rulesheet, in whose import the names below are
  std::vector<OpenFault> open;          // none if the game is proved
  std::vector<std::string> invariants;  // GDLZ formulas that hold in every reachable state
  // GDLZ terms with a lower bound. Each joint move lowers one, and keeps those before it.
  std::vector<std::string> ranking;
  // No play of up to so many moves has an open fault. In a proof by unrolling no play is longer.
  std::optional<std::uint64_t> depth;
  std::uint64_t formula_depth = 0;  // the formula of the check is true at every stage before this
};

}  // namespace gdlz::explore
