#pragma once

#include <set>

#include "encode/compact/lower/lowering.hpp"

namespace gdlz::encode::compact {

// The families of propositions that pass one mark round by themselves, such as `turn(r)`.
std::map<std::uint32_t, Table> find_cycles(const Draft& draft, const Thresholds& thresholds);

// What can be told of who does what, from the fluent that says most about which moves are legal.
class Turns {
 public:
  using Actions = std::set<std::size_t>;

  // `legal` has a formula over each action's head.
  Turns(Lowering& lowering, const Nodes& legal);

  // Whether at most one agent does any of the actions in a joint move.
  bool one_at_most(const Actions& actions) const;
  // Whether some agent does one of them in every joint move.
  bool one_at_least(const Actions& actions) const;
  // Whether the term is an agent who does nothing else.
  bool always_does(Node agent, const Actions& actions) const;
  // A read that names the agent whenever one does the action, or null.
  Node actor(std::size_t action) const;

  // The term or formula with no `does`, if all the moves of each phase give it one value. Else
  // null.
  Node without_moves(Node node) const;

 private:
  // While the fluent has one value: the actions that may be legal for each agent.
  using Phase = std::vector<Actions>;

  Node given_actions(Node node, const std::vector<std::size_t>& actions) const;
  std::vector<Phase> phases_of(Node fluent, const Nodes& legal);
  bool names_agent(Node fluent) const;

  Lowering& lowering_;
  const std::vector<Value>& agents_;
  Node fluent_ = nullptr;
  std::vector<Phase> phases_;
};

}  // namespace gdlz::encode::compact
