#pragma once

#include <absl/container/flat_hash_map.h>

#include <optional>

#include "verify/game_side.hpp"
#include "verify/rulesheet_side.hpp"
#include "verify/spelling.hpp"
#include "verify/verify.hpp"

namespace gdlz::verify {

// Thrown by a Lockstep, with no play yet.
struct DifferenceMet : std::exception {
  explicit DifferenceMet(Difference found) : difference(std::move(found)) {}

  Difference difference;
};

// A game and a rulesheet played together. A Choice is among the game's moves. `enter` and `next`
// may throw DifferenceMet or FaultMet.
class Lockstep final : public StateSpace {
 public:
  // The two have as many roles.
  Lockstep(GameSide& game, RulesheetSide& rulesheet, Spelling spelling, bool check_promises);

  std::string initial() override;
  std::span<const std::size_t> enter(std::string_view state) override;
  const std::string& next(const Choice& choice) override;
  std::uint64_t steps() const override;

  // Set if the state is a dead end on both sides: no legal move, or no clear goals.
  const std::optional<explore::Fault>& shared_fault() const { return shared_fault_; }
  explore::Play play_along(const Route& route);

 private:
  struct Written {
    std::string text;
    std::size_t place = 0;  // in its side's list

    auto operator<=>(const Written&) const = default;  // NOLINT(modernize-use-nullptr)
  };

  void compare_goals();
  void compare_score_fault(const explore::Fault& fault);
  void share(explore::Fault fault);
  void compare_moves(std::size_t role);
  Difference explain_moves(std::size_t role);
  void compare_percepts(const Choice& choice);
  void check_moves_are_seen();
  bool is_foreign(const explore::Move& move);
  void check_promises(bool terminal);

  GameSide& game_;
  RulesheetSide& rulesheet_;
  Spelling spelling_;
  bool check_promises_;
  std::vector<std::size_t> their_roles_;  // by role of the game
  bool any_move_made_ = false;
  std::optional<explore::Fault> shared_fault_;
  std::vector<std::size_t> counts_;
  std::vector<std::vector<std::size_t>> partners_;  // by role and move: the rulesheet's place
  std::vector<Written> ours_;
  std::vector<Written> theirs_;
  Choice their_choice_;
  // For the state at hand: a role and what it learns of a joint move, and that move.
  absl::flat_hash_map<std::pair<std::size_t, std::string>, Choice> moves_by_view_;
  std::string next_;
  std::uint64_t own_steps_ = 0;
};

}  // namespace gdlz::verify
