#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "explore/move.hpp"
#include "source/diagnostic.hpp"

namespace gdlz::explore {

struct Fault {
  enum class Kind { range, conflict, undefined, stuck, score, endless, assertion };

  Kind kind = Kind::range;
  std::string message;
  std::string hint;
  std::vector<Span> spans;  // the source lines at fault; may be empty
  // Filled in by a search. Its last joint move is the one at fault for `range`, `conflict` and an
  // effect that is `undefined`. Otherwise it ends in the state at fault.
  Play play;
};

std::string_view kind_name(Fault::Kind kind);

// The fault at its first source line, then a note for each other line and one with the play.
Diagnostics diagnose(const game::Game& game, const Fault& fault,
                     Severity severity = Severity::error);

}  // namespace gdlz::explore
