#pragma once

#include "encode/compact/datalog.hpp"

namespace gdlz::encode::compact {

// Near enough to compare two programs for one game.
struct Size {
  double bytes = 0;
  double calls = 0;  // that Prolog makes to try every rule once, as it remembers no answer
};

Size estimate_size(const Program& program);

}  // namespace gdlz::encode::compact
