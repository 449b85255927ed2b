#pragma once

#include <optional>
#include <set>
#include <vector>

#include "explore/play.hpp"
#include "logic/integer_range.hpp"

namespace gdlz::path {

// A member of Φ′ that depends on the state: a proposition of the game, or the paper's x(q).
struct Proposition {
  std::uint32_t fluent = 0;
  std::vector<game::Value> indices;
  std::optional<game::Value> value;  // of a variable
};

// Tr^m(M, δ) and Tr^λ(δ): the states of one complete play, where only its moves are legal and only
// its last state is terminal.
struct PlayModel {
  explore::Path path;
  game::Interval range;                                  // δ_min..δ_max
  std::vector<std::set<explore::Move>> actions;          // 𝒜^δ, by mover
  std::vector<std::vector<bool>> wins;                   // g′, by stage and agent
  std::vector<int> goals;                                // at the end, by mover
  std::vector<std::vector<explore::Percepts>> percepts;  // by move and agent

  std::size_t stages() const { return path.states.size(); }
  bool is_last(std::size_t stage) const { return stage == path.moves.size(); }
};

// The paper's Tr^m, for a complete path. Throws an input Error for a fault in the goals.
PlayModel tr_m(explore::Model& source, explore::Path path);

// Tr^m for the text of a .play file. Throws an input Error for a fault on the way, or when the play
// does not end in a terminal state.
PlayModel read_model(const game::Game& game, const SourcePtr& play, const Limits& limits);

// π′(w), without the order of the integers, which is the same in every state.
std::vector<Proposition> valuation(const game::Game& game, const game::State& state);

}  // namespace gdlz::path
