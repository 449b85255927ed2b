#pragma once

#include <map>

#include "import/flat_program.hpp"
#include "import/invariants/sat.hpp"

namespace gdlz::import {

// Lists the instances of rules that the tables and `distinct` allow, once for all circuits.
class Grounder {
 public:
  explicit Grounder(const FlatProgram& program) : program_(program) {}

  // Whether the listing has taken care of this literal.
  bool decides(const Literal& literal) const;
  // Each row has the arguments of the head, and then of each literal that is not decided. Null if
  // there are too many. New work is taken from `budget`.
  const Table* instances(const Rule& rule, std::int64_t& budget);

 private:
  struct Entry {
    std::optional<Table> rows;
    std::int64_t limit = 0;  // with which it was tried
  };

  const FlatProgram& program_;
  std::map<const Rule*, Entry> entries_;
};

// One step of the game as a Boolean circuit, built only as far as it is asked about. An atom that
// calls itself, or for which the budget of literals has run out, is a free input, so the circuit
// allows all that the game does.
class Circuit {
 public:
  using Inputs = std::map<std::vector<Value>, SatLiteral>;

  Circuit(const FlatProgram& program, Grounder& grounder, Sat& sat, std::int64_t budget)
      : program_(program), grounder_(grounder), sat_(sat), budget_(budget) {}

  // A fluent and a move are inputs, and all else is what its rules say.
  SatLiteral atom(RelationId id, Row row);
  bool reads(RelationId input) const { return inputs_.contains(input); }
  std::int64_t budget() const { return budget_; }

  // If the circuit reads a move, requires each role to play exactly one that is legal.
  void require_legal_moves();
  void require_not_terminal();

 private:
  SatLiteral derive(RelationId id, Row row);
  SatLiteral fires(const Rule& rule, Row head);
  SatLiteral conjunction(const Rule& rule, Row instance, bool within_head);

  const FlatProgram& program_;
  Grounder& grounder_;
  Sat& sat_;
  std::int64_t budget_;
  std::map<RelationId, Inputs> inputs_;
  // It is 0 while the atom is being derived.
  absl::flat_hash_map<std::pair<RelationId, std::vector<Value>>, SatLiteral> derived_;
  std::size_t depth_ = 0;
};

}  // namespace gdlz::import
