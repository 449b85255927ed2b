#pragma once

#include <optional>

#include "verify/game_side.hpp"
#include "verify/rulesheet_side.hpp"
#include "verify/spelling.hpp"
#include "verify/verify.hpp"

namespace gdlz::verify {

// A game and a rulesheet played together. A state of the pair is a string of bytes, and a Choice
// is among the game's moves. Any call may throw FaultMet.
class Lockstep {
 public:
  Lockstep(GameSide& game, RulesheetSide& rulesheet, Spelling spelling, bool check_promises);

  std::optional<Difference> compare_roles() const;
  std::string initial();
  // Enters the state. The difference has no play yet.
  std::optional<Difference> compare(std::string_view state);

  // After `compare` found no difference. The number of moves of each role; empty at the end.
  const std::vector<std::size_t>& counts() const { return counts_; }
  // Set if the state is a dead end on both sides: no legal move, or no clear goals.
  const std::optional<explore::Fault>& shared_fault() const { return shared_fault_; }
  const std::string& next(const Choice& choice);  // lasts until the next call
  explore::JointMove joint_move(const Choice& choice) const;

  // A measure of the time spent so far that is the same on every run.
  std::uint64_t steps() const;

 private:
  struct Written {
    std::string text;
    std::size_t place = 0;  // in its side's list

    auto operator<=>(const Written&) const = default;  // NOLINT(modernize-use-nullptr)
  };

  std::optional<Difference> compare_goals();
  std::optional<Difference> compare_score_fault(const explore::Fault& fault);
  void share(explore::Fault fault);
  std::optional<Difference> compare_moves(std::size_t role);
  Difference explain_moves(std::size_t role);
  bool is_foreign(const explore::Move& move);
  std::optional<Difference> check_promises(bool terminal);

  GameSide& game_;
  RulesheetSide& rulesheet_;
  Spelling spelling_;
  bool check_promises_;
  bool any_move_made_ = false;
  std::optional<explore::Fault> shared_fault_;
  std::vector<std::size_t> counts_;
  std::vector<std::vector<std::size_t>> partners_;  // by role and move: the rulesheet's place
  std::vector<Written> ours_;
  std::vector<Written> theirs_;
  Choice their_choice_;
  std::string next_;
  std::uint64_t own_steps_ = 0;
};

}  // namespace gdlz::verify
