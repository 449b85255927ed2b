#pragma once

#include "encode/compact/rules/program_builder.hpp"
#include "encode/draft.hpp"

namespace gdlz::encode::compact {

// The relations of the actions. Where none has a parameter, a move is a plain value, and a table
// can take it like any other.
class Moves {
 public:
  struct Action {
    RelationId does = 0;
    RelationId legal = 0;
    RelationId input = 0;
    RelationId allowed = 0;     // `legal` as conditions read it
    Nodes head;                 // the agent, and then the parameters
    Node guaranteed = nullptr;  // what holds whenever the move is legal
    Node exists = nullptr;      // whether those are in their sets
  };

  Moves(ProgramBuilder& builder, const Draft& draft);

  // Declares the next action.
  void add(const Nodes& parameters, Node in_their_sets);
  // Notes when the action is legal.
  void note_legal(std::size_t action, Node formula);
  const std::vector<Action>& actions() const { return actions_; }

  // The arguments of `does`, `legal` and `input`, from the agent and the action's own.
  Nodes arguments(std::size_t action, Nodes args);
  Node does(std::size_t action, const Nodes& args);
  // The action, if the node is an atom that `does` made.
  std::optional<std::size_t> action_of(Node node) const;
  // What it takes for the move to be legal; true if the node is no move.
  Node guarantee(Node does);
  // The node, given that the move is made: what it takes to be legal is then true.
  Node assuming(Node does, Node node);
  // The move with a new variable for each argument that is read from the state, but that no legal
  // move could have otherwise.
  Node with_open_arguments(Node does, Nodes& variables);
  // With each plain move read as a value.
  Node with_moves_as_values(Node node);

 private:
  Action declare(const std::string& name, const Nodes& columns);

  ProgramBuilder& builder_;
  const Draft& draft_;
  bool plain_;
  std::vector<Action> actions_;
};

}  // namespace gdlz::encode::compact
