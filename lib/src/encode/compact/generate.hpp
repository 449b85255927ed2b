#pragma once

#include <string>

#include "encode/compact/datalog.hpp"
#include "encode/compact/thresholds.hpp"
#include "encode/draft.hpp"

namespace gdlz::encode::compact {

struct Generated {
  Program program;
  bool uses_digits = false;  // so another base would give another program
  std::string dumps;         // that the options ask for
};

// The front half of the encoding: from the game to formulas, and from those to Datalog rules that
// no pass has improved yet. Throws a limit Error.
Generated generate(const Draft& draft, const Thresholds& thresholds, const Options& options);

}  // namespace gdlz::encode::compact
