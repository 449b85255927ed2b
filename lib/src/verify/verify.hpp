#pragma once

#include <optional>
#include <string>
#include <vector>

#include "encode/encode.hpp"
#include "explore/fault.hpp"
#include "verify/search.hpp"

namespace gdlz::verify {

// How a rulesheet departs from a game in one state.
struct Difference {
  enum class Kind {
    roles,
    terminal,
    moves,
    names,  // there are as many moves on both sides, and it looks as if only their text differs
    goals,
    percepts,  // of the last move of the play
    promise,   // of a translation to players: complete `base` and `input`, and goals of 0 in play
  };

  Kind kind = Kind::roles;
  std::string message;
  std::vector<std::string> details;
  explore::Play play;  // ends in that state
  bool shortest = true;
};

struct Result : Coverage {
  std::optional<Difference> difference;
  // The game's first fault. It ends the comparison, unless another's rulesheet has it too.
  std::optional<explore::Fault> fault;
  bool fault_is_shared = false;

  bool agrees() const { return !difference && !fault; }
};

// Both run the game and a rulesheet in step: breadth-first while the budget lasts, and then by
// seeded random plays. They must agree on terminal states, on the goals in them, and on the legal
// moves in all others, and on what each agent sees of each move. Roles are matched by order, but
// chance with `random`, and moves and percepts by their text. Both throw Error.
Result verify_against(const game::Game& game, const SourcePtr& rulesheet,
                      const Options& options = {});
// Holds a translation to its promises to players as well.
Result verify_translation(const game::Game& game, const SourcePtr& translation,
                          const Options& options = {});

// The text of the game's translation, to be read back.
SourcePtr translation_text(const game::Game& game, const encode::Options& options);

// One line, such as "proved on all 24 states" or "no difference in 9 states; not exhaustive".
std::string verdict(const Result& result);
// The verdict, and then the lines that show a difference.
std::string describe(const game::Game& game, const Result& result);

}  // namespace gdlz::verify
