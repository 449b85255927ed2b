#pragma once

#include <functional>
#include <map>
#include <vector>

#include "explore/model.hpp"
#include "explore/search/state_store.hpp"

namespace gdlz::solve {

// Of a score. They meet when it is known.
struct Bounds {
  double low = 0;
  double high = 100;

  bool meet() const { return low == high; }
};

// Alpha-beta search for the score that one agent can make sure of. In each state it picks a move,
// the other agents pick the replies that are worst for it, and then chance is averaged over.
// A transposition table keeps sound bounds, so a search that is cut short loses nothing.
class Maximin {
 public:
  static constexpr std::uint32_t no_horizon = UINT32_MAX;

  Maximin(explore::Model& model, std::size_t agent);

  // Searches `horizon` moves ahead of the state that `route` leads to, until `must_stop`. Throws an
  // input Error on meeting a fault.
  Bounds search(const explore::State& state, const explore::Play& route, std::uint32_t horizon,
                const std::function<bool()>& must_stop);
  // The place among the agent's legal moves of one that makes sure of the lower bound.
  std::size_t best_move(const explore::State& state);

  std::uint64_t states() const { return store_.size(); }
  // How many it should keep, if `wanted` of a usual size would be allowed.
  std::uint64_t capacity(std::uint64_t wanted) const { return store_.capacity(wanted); }

 private:
  using StateId = explore::StateId;

  struct Entry {
    Bounds bounds;
    std::uint32_t best_move = 0;
    std::uint32_t horizon = 0;  // of its last search
  };
  struct Choices {
    std::vector<explore::Move> moves;
    std::vector<std::uint32_t> order;  // in which they are tried
    std::size_t tried = 0;

    const explore::Move& move() const { return moves[order[tried]]; }
  };
  // A state in the course of its search. Plays can be too long for the call stack.
  struct Frame {
    StateId id = 0;
    std::uint32_t horizon = 0;
    Bounds window;
    // A first pass looks only for moves that end the game or lead to a known state.
    bool is_first_pass = true;
    std::vector<Choices> choices;  // by mover
    double best = 0;               // the upper bound over the agent's moves so far
    Bounds worst;                  // over the replies to this move so far
    Bounds total;                  // over chance's moves so far
  };

  StateId id_of(const explore::State& state);
  void push(StateId id, Bounds window, std::uint32_t horizon);
  bool start_pass(Frame& frame);
  std::optional<Bounds> try_move(Frame& frame);
  bool take(Frame& frame, Bounds child);
  bool next_replies(Frame& frame) const;
  std::optional<Bounds> score_if_over(const explore::State& state);
  [[noreturn]] void refuse(explore::Fault fault) const;

  explore::Model& model_;
  std::size_t agent_;
  explore::StateStore store_;
  std::vector<Entry> entries_{1};
  std::vector<bool> on_stack_{false};
  // The history heuristic: for each agent, how often a move has cut a search short.
  std::vector<std::map<explore::Move, std::uint64_t>> history_;

  const explore::Play* route_ = nullptr;
  bool is_stopping_ = false;
  std::vector<Frame> frames_;  // those from `depth_` on are kept for their memory
  std::size_t depth_ = 0;
  explore::State state_;  // of the top frame
  explore::State next_;
  explore::JointMove joint_;
  explore::Changes changes_;
  std::vector<int> goals_;
};

}  // namespace gdlz::solve
