#pragma once

#include <exception>

#include "explore/model.hpp"
#include "verify/side.hpp"

namespace gdlz::verify {

// Thrown by a GameSide. Whoever knows the play that led here catches it.
struct FaultMet : std::exception {
  explicit FaultMet(explore::Fault found) : fault(std::move(found)) {}

  explore::Fault fault;
};

// A GDLZ game, run by its reference semantics. A state's bytes tell the slots in which it departs
// from the initial state: the gap to each, and the difference.
class GameSide final : public Side {
 public:
  GameSide(const game::Game& game, const Limits& limits);

  std::size_t roles() const override { return model_.game().movers.size(); }
  std::string role_name(std::size_t role) const override;
  bool is_chance(std::size_t role) const override { return role == game().agents.size(); }
  void append_initial(std::string& /*state*/) override {}
  void enter(std::string_view state) override;
  bool terminal() override { return model_.terminal(state_); }
  std::vector<std::string> goals(std::size_t role) override;
  std::size_t list_moves(std::size_t role) override;
  void append_next(const Choice& choice, std::string& state) override;
  void append_views(const Choice& choice, std::vector<std::string>& views) override;

  // By agent. They last until the next call.
  const std::vector<explore::Percepts>& percepts(const Choice& choice);
  // Those that `list_moves` found.
  std::span<const explore::Move> moves(std::size_t role) const { return moves_[role]; }
  explore::Fault stuck_fault(std::size_t role) { return model_.stuck_fault(state_, role); }
  const game::Game& game() const { return model_.game(); }
  std::uint64_t steps();

 private:
  const explore::JointMove& joint_move(const Choice& choice);

  explore::Model model_;
  explore::State state_;
  explore::Changes departures_;  // of state_ from the initial state, by slot
  explore::Changes changes_;
  std::uint64_t own_steps_ = 0;
  std::vector<std::vector<explore::Move>> moves_;
  explore::JointMove joint_;
  std::vector<explore::Percepts> percepts_;
};

}  // namespace gdlz::verify
