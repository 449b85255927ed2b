#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "explore/move.hpp"
#include "source/diagnostic.hpp"

namespace gdlz::explore {

struct Fault {
  enum class Kind { range, conflict, undefined, stuck, score, endless, assertion, knowledge };

  Kind kind = Kind::range;
  std::string message;
  std::string hint;
  std::vector<Span> spans;  // the source lines at fault; may be empty
  // Filled in by a search. Its last joint move is the one at fault for `range`, `conflict` and an
  // effect that is `undefined`. Otherwise it ends in the state at fault.
  Play play;
  Play other_play;  // for `knowledge`: one of which the agent has the same view
};

std::string_view kind_name(Fault::Kind kind);

// The fault at its first source line, then a note for each other line.
Diagnostics diagnose_places(const game::Game& game, const Fault& fault,
                            Severity severity = Severity::error);
// The same, and a note with the play.
Diagnostics diagnose(const game::Game& game, const Fault& fault,
                     Severity severity = Severity::error);

// The first few heads of one kind, for a fault that lies in what none of them says.
std::vector<Span> heads_of(const game::Game& game, game::Clause::Kind kind,
                           const std::function<bool(const game::Clause&)>& is_wanted = {});

}  // namespace gdlz::explore
