#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "logic/pool.hpp"
#include "support/id_set.hpp"

namespace gdlz::logic {

// Spells a binary connective out in ¬ and ∧, which `graph` makes: a ∨ b is ¬(¬a ∧ ¬b), a → b is
// ¬(a ∧ ¬b), and a ↔ b is (a → b) ∧ (b → a).
template <class Graph, class Formula>
Formula spell_out(Graph& graph, Kind kind, const Formula& left, const Formula& right) {
  const auto implies = [&](const Formula& premise, const Formula& conclusion) {
    return graph.negation(graph.conjunction(premise, graph.negation(conclusion)));
  };
  if (kind == Kind::conjunction) return graph.conjunction(left, right);
  if (kind == Kind::disjunction) return implies(graph.negation(left), right);
  const Formula forward = implies(left, right);
  return kind == Kind::implication ? forward : graph.conjunction(forward, implies(right, left));
}

// The paper's Sub of a growing set of formulas, as an and-inverter graph. A negation takes no room,
// and a gate nine bytes. Throws OutOfWork when it gets more members than its limit.
class Subformulas {
 public:
  // A gate's index, and in the lowest two bits how many ¬ stand before it.
  using Literal = std::uint32_t;

  Subformulas(Pool& pool, std::uint64_t limit);

  std::uint64_t size() const { return size_; }
  std::size_t gates() const { return gates_.size(); }
  void clear();

  // Adds the formula with `of_atom(atom)` in place of each atom. Chains nest to the left.
  template <class OfAtom>
  Literal add(Id formula, Memo& done, const OfAtom& of_atom) {
    if (const auto known = done.find(formula)) return *known;
    const Node node = pool_[formula];
    if (!node.is_connective()) return done.keep(formula, of_atom(formula));
    Literal result = add(node[0], done, of_atom);
    if (node.arity == 1) result = node.kind == Kind::next ? next(result) : negation(result);
    for (const Id part : node.parts().subspan(1)) {
      result = spell_out(*this, node.kind, result, add(part, done, of_atom));
    }
    return done.keep(formula, result);
  }
  Literal add(Id formula);

  Literal conjunction(Literal left, Literal right);
  Literal negation(Literal literal);

  // |Sub| of all the formulas that were added since there were `older_gates`.
  std::uint64_t count(std::span<const Literal> formulas, std::size_t older_gates);
  Ids atoms() const;

 private:
  struct Gate {
    Literal left;
    Literal right;  // or a tag, for an atom or a unary connective
  };

  Literal next(Literal literal);
  Literal gate(Gate wanted, Literal youngest);
  Literal append(Gate made);
  void grow();

  Pool& pool_;
  std::uint64_t limit_;
  std::uint64_t size_ = 0;
  std::vector<Gate> gates_;
  std::vector<std::uint8_t> negations_;  // by gate: the most that stand before it
  std::vector<std::uint8_t> counted_;    // by gate: how many of its literals `count` has met
  NodeIndex index_;
  Memo added_;
};

}  // namespace gdlz::logic
