#pragma once

#include <optional>
#include <string>
#include <vector>

#include "explore/fault.hpp"
#include "explore/model.hpp"
#include "source/source.hpp"

namespace gdlz::explore {

// The paper's path (Definition 3): `moves[j]` leads from `states[j]` to `states[j + 1]`.
struct Path {
  std::vector<State> states;  // one more than there are moves
  Play moves;
};

struct Replay {
  Path path;
  // Set when the joint move after the path's last has a fault. Its play ends with that move.
  std::optional<Fault> fault;
};

// Reads a .play file and replays it. A move that is misspelt, illegal or made after the end is an
// input Error with its line, the legal moves and the reasons.
Replay replay(Model& model, const SourcePtr& play, const Limits& limits = {});
// As `replay`, but a fault is an input Error too.
Path read_path(Model& model, const SourcePtr& play, const Limits& limits = {});
// Replays joint moves that are known to be legal.
Replay replay(Model& model, const Play& play);

// `the legal moves of white: pass, take(1..3)`; a long list is cut.
std::string show_legal(Model& model, const State& state, std::size_t agent);

struct MoveOptions {
  Limits limits;
  bool allows_joint = true;
  bool explains = true;  // the reasons for an illegal move may tell what the mover cannot see
};

// One line as in a .play file: a move of `mover`, or a joint move, which may leave out chance's.
// Throws an input Error unless it is legal.
std::vector<Move> read_moves(Model& model, const State& state, std::size_t mover,
                             const SourcePtr& text, const MoveOptions& options = {});

// The text of a .play file.
std::string write_play(const game::Game& game, const Play& play);

}  // namespace gdlz::explore
