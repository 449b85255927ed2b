#include "logic/subformulas.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace gdlz::logic {
namespace {

using Literal = Subformulas::Literal;

constexpr Literal most_negations = 3;
// Above every literal, since a graph has at most `most_gates`.
enum Tag : Literal { atom_tag = UINT32_MAX - 2, next_tag, negation_tag };
constexpr std::uint64_t most_gates = 1'000'000'000;

constexpr std::uint32_t gate_of(Literal literal) { return literal >> 2; }
constexpr std::uint8_t negations_of(Literal literal) { return literal & most_negations; }

}  // namespace

Subformulas::Subformulas(Pool& pool, std::uint64_t limit)
    : pool_(pool), limit_(std::min(limit, most_gates)) {}

void Subformulas::clear() {
  size_ = 0;
  gates_.clear();
  negations_.clear();
  index_ = {};
  added_.clear();
}

Literal Subformulas::add(Id formula) {
  return add(formula, added_, [&](Id atom) { return append({atom, atom_tag}); });
}

Literal Subformulas::conjunction(Literal left, Literal right) {
  return gate({left, right}, std::max(left, right));
}

Literal Subformulas::next(Literal literal) { return gate({literal, next_tag}, literal); }

Literal Subformulas::negation(Literal literal) {
  if (negations_of(literal) == most_negations) return gate({literal, negation_tag}, literal);
  std::uint8_t& most = negations_[gate_of(literal)];
  if (negations_of(literal) == most) {
    grow();
    ++most;
  }
  return literal + 1;
}

// Most gates come straight after their youngest operand. Those are found there, and not hashed.
Literal Subformulas::gate(Gate wanted, Literal youngest) {
  const auto matches = [&](std::uint32_t id) {
    return gates_[id].left == wanted.left && gates_[id].right == wanted.right;
  };
  const std::uint32_t after = gate_of(youngest) + 1;
  if (after == gates_.size()) return append(wanted);
  if (matches(after)) return after << 2;
  const std::array key{wanted.left, wanted.right};
  const std::uint32_t hash = hash_of(std::span<const Literal>(key));
  // A full graph takes no id that it would have to give back.
  IdSet& index = index_[gate_of(youngest)];
  const std::uint32_t id =
      size_ < limit_ ? index.insert(hash, gates_.size(), matches) : index.find(hash, matches);
  return id < gates_.size() ? id << 2 : append(wanted);
}

Literal Subformulas::append(Gate made) {
  grow();
  gates_.push_back(made);
  negations_.push_back(0);
  return (gates_.size() - 1) << 2;
}

// One past the limit is counted, since that member is known to exist.
void Subformulas::grow() {
  size_ = std::min(size_, limit_) + 1;
  if (size_ > limit_) throw OutOfWork{};
}

std::uint64_t Subformulas::count(std::span<const Literal> formulas, std::size_t older_gates) {
  counted_.resize(older_gates);
  std::uint64_t members = 0;
  std::vector<std::uint32_t> met;
  const auto meet = [&](Literal literal) {
    if (gate_of(literal) >= older_gates) return;
    std::uint8_t& counted = counted_[gate_of(literal)];
    if (counted == 0) met.push_back(gate_of(literal));
    counted = std::max<std::uint8_t>(counted, 1 + negations_of(literal));
  };
  const auto meet_operands = [&](Gate one) {
    if (one.right != atom_tag) meet(one.left);
    if (one.right < atom_tag) meet(one.right);
  };
  std::ranges::for_each(formulas, meet);
  for (std::size_t id = older_gates; id < gates_.size(); ++id) {
    members += 1 + negations_[id];
    meet_operands(gates_[id]);
  }
  for (std::size_t done = 0; done < met.size();) meet_operands(gates_[met[done++]]);
  for (const std::uint32_t id : met) members += std::exchange(counted_[id], 0);
  return members;
}

Ids Subformulas::atoms() const {
  Ids all;
  for (const Gate& one : gates_) {
    if (one.right == atom_tag) all.push_back(one.left);
  }
  return all;
}

}  // namespace gdlz::logic
