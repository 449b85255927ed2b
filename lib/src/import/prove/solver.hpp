#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <queue>
#include <span>
#include <vector>

#include "import/join.hpp"

namespace gdlz::import {

// A Boolean variable or its negation: twice the variable's number, plus one if negated.
using Bit = std::uint32_t;

constexpr Bit true_bit = 0;
constexpr Bit false_bit = 1;
constexpr Bit flipped(Bit bit) { return bit ^ 1U; }

// A small SAT solver that learns clauses from conflicts, with gates to build circuits from.
class Solver {
 public:
  enum class Answer { satisfiable, unsatisfiable, unknown };

  Solver();

  Bit fresh();
  Bit all(std::vector<Bit> bits);
  Bit any(std::vector<Bit> bits);
  Bit exactly_one(std::span<const Bit> bits);
  // At least one of the bits must hold.
  void require(std::vector<Bit> clause);

  Answer solve(std::span<const Bit> assumptions, Budget& budget);
  // In the last solution.
  bool holds(Bit bit) const { return solution_[bit]; }

 private:
  using ClauseId = std::uint32_t;
  static constexpr ClauseId no_clause = UINT32_MAX;

  struct Assignment {
    std::uint32_t level = 0;
    ClauseId reason = no_clause;  // its first bit is the one that it implied
    double activity = 0;
    bool queued = false;
    bool marked = false;
  };

  Answer search(std::span<const Bit> assumptions, Budget& budget);
  bool is_open(Bit bit) const { return !true_[bit] && !true_[flipped(bit)]; }
  ClauseId attach(std::vector<Bit> clause);
  void assign(Bit bit, ClauseId reason);
  ClauseId propagate(Budget& budget);
  bool move_watch(ClauseId id);
  void learn(ClauseId conflict);
  void backtrack(std::size_t level);
  void enqueue(std::uint32_t variable);
  std::optional<Bit> choose();

  std::vector<std::vector<Bit>> clauses_;       // the first two bits of each are watched
  std::vector<std::vector<ClauseId>> watches_;  // by bit
  std::vector<bool> true_;                      // by bit
  std::vector<bool> solution_;
  std::map<std::vector<Bit>, Bit> gates_;  // so that equal conjunctions are one
  std::vector<Assignment> variables_;
  std::vector<Bit> trail_;
  std::vector<std::size_t> level_starts_;  // in trail_
  std::size_t propagated_ = 0;
  std::priority_queue<std::pair<double, std::uint32_t>> queue_;
  double bump_ = 1;
  bool contradicted_ = false;
};

}  // namespace gdlz::import
