#pragma once

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "explore/fault.hpp"
#include "explore/move.hpp"
#include "game/game.hpp"

namespace gdlz::explore {

class Machine;
struct Node;

// The paper's state-transition model (Definition 2) of a checked game, which must outlive it.
// What it works out for a state is kept until it is asked about another, so ask all about one
// state together. Agents are indices into Game::movers. One thread at a time.
// Throws a limit Error when a value passes 64 bits, or a rule has too many instances in a state.
class Model {
 public:
  explicit Model(const game::Game& game, const Limits& limits = {});
  Model(Model&&) noexcept;
  ~Model();

  const game::Game& game() const;
  const State& initial() const;
  bool has_scores() const;
  bool terminal(const State& state);
  bool wins(const State& state, std::size_t agent);

  // Sorted by action, then by arguments. Valid until the model is asked about another state.
  std::span<const Move> legal(const State& state, std::size_t agent);
  bool is_legal(const State& state, std::size_t agent, const Move& move);  // lists no moves

  // Writes the state after a legal joint move to `next`, which is not `state`. Returns the first
  // `range`, `conflict` or `undefined` fault, and then `next` means nothing.
  std::optional<Fault> update(const State& state, const JointMove& joint, State& next);
  // The same from the state that the model was last asked about, at no cost for the state's size.
  std::optional<Fault> find_changes(const JointMove& joint, Changes& changes);
  // Writes what each of Game::agents sees of a legal joint move: nothing, without `percept`s.
  void percepts(const State& state, const JointMove& joint, std::vector<Percepts>& by_agent);
  // Writes each mover's goal value in a terminal state, or returns a `score` or `undefined` fault.
  std::optional<Fault> goals(const State& state, std::vector<int>& values);

  // For a mover who has no legal move in the state.
  Fault stuck_fault(const State& state, std::size_t agent);
  // The first few heads of one kind, and perhaps of one action, that can be about the agent there.
  std::vector<Span> heads_about(const State& state, std::size_t agent, game::Clause::Kind kind,
                                std::optional<std::uint32_t> action = std::nullopt);

  // The evaluator behind the model, for the rest of this folder.
  Machine& machine();
  bool holds(const State& state, const Node& formula, Span place);

 private:
  struct Rules;
  std::unique_ptr<Rules> rules_;
};

}  // namespace gdlz::explore
