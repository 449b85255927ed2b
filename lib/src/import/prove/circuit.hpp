#pragma once

#include <map>

#include "import/join.hpp"
#include "import/prove/solver.hpp"

namespace gdlz::import {

// One step of the game as a Boolean circuit, built only as far as it is asked about. Where the
// budget runs out a sentence becomes a free input, so the circuit allows all that the game does.
class Circuit {
 public:
  using Bits = std::map<Row, Bit>;

  Circuit(const Sheet& sheet, Solver& solver) : sheet_(sheet), solver_(solver), join_(sheet) {}

  // A fluent in the current state, or a move being played.
  Bit input(PredicateId id, const Row& row);
  // What the rules say: of a fluent in the next state, or of a move's being legal.
  Bit derived(PredicateId id, const Row& row, Budget& budget);
  const std::map<PredicateId, Bits>& inputs() const { return inputs_; }

  // If the circuit reads a move, requires each role to play exactly one that is legal.
  void require_legal_moves(Budget& budget);
  void require_not_terminal();

 private:
  Bit rule_bit(const Rule& rule, const Row& head, Budget& budget);
  Bit conjunction(const std::vector<const Literal*>& literals, const Row& values, Budget& budget);
  bool in_columns(PredicateId id, const Row& row) const;

  const Sheet& sheet_;
  Solver& solver_;
  Join join_;
  std::map<PredicateId, Bits> inputs_;
  std::map<PredicateId, Bits> derived_;
  std::size_t depth_ = 0;
};

}  // namespace gdlz::import
