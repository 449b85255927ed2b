#pragma once

#include <optional>
#include <string>
#include <vector>

#include "display/board.hpp"
#include "explore/play.hpp"

namespace gdlz::display {

// Puts the parts of a play in words: all of them, or those that one agent sees.
class Narrator {
 public:
  // Throws a usage Error if the viewer is not an agent.
  Narrator(explore::Model& model, const std::optional<std::string>& viewer);

  explore::Model& model() const { return model_; }
  const game::Game& game() const { return model_.game(); }
  const Scene& scene() const { return scene_; }
  std::optional<std::size_t> viewer() const { return viewer_; }
  // Whether the state and the others' moves are hidden, as they are from an agent with percepts.
  bool has_secrets() const { return viewer_ && !game().percepts.empty(); }
  bool shows(std::size_t mover) const { return !has_secrets() || mover == viewer_; }
  std::string name(std::size_t mover) const { return game::show(game(), game().movers[mover]); }

  // The facts of these fluents: the propositions that hold, and the variables' values.
  std::vector<std::string> facts(const game::State& state,
                                 const std::vector<std::size_t>& fluents) const;
  // `initial`, `terminal` and each `wins`, where they hold.
  std::vector<std::string> status(const game::State& state) const;
  // For each agent, `holds(2), bets` or `nothing`. Empty in a game with no percepts.
  std::vector<std::string> percepts(const game::State& state,
                                    const explore::JointMove& joint) const;
  // `the game is over: white gets 100, black gets 0`, or its fault. The state is terminal.
  std::string ending(const game::State& state) const;
  // The ending, or else that there is none yet and the legal moves.
  std::vector<std::string> standing(const game::State& state) const;

 private:
  explore::Model& model_;
  Scene scene_;
  std::optional<std::size_t> viewer_;
};

std::string with_commas(const std::vector<std::string>& items);

}  // namespace gdlz::display
