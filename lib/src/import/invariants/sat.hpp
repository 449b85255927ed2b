#pragma once

#include <absl/container/flat_hash_map.h>

#include <cadical.hpp>
#include <cstdint>
#include <span>
#include <vector>

namespace gdlz::import {

// As in DIMACS: a variable's number, which is negative for its negation.
using SatLiteral = int;

constexpr SatLiteral sat_true = 1;
constexpr SatLiteral sat_false = -1;

// CaDiCaL, with gates in Tseitin's encoding to build circuits from.
class Sat : CaDiCaL::Learner {
 public:
  enum class Answer { unknown = 0, satisfiable = 10, unsatisfiable = 20 };

  Sat();
  ~Sat() override { solver_.disconnect_learner(); }

  SatLiteral fresh() { return ++variables_; }
  SatLiteral all(std::vector<SatLiteral> inputs);
  SatLiteral any(std::vector<SatLiteral> inputs);
  SatLiteral exactly_one(std::span<const SatLiteral> inputs);
  void require(const std::vector<SatLiteral>& clause);

  // The assumptions and the clause hold for this call only. The answer is unknown once conflicts()
  // passes `max_conflicts`.
  Answer solve(std::span<const SatLiteral> assumptions, std::span<const SatLiteral> clause,
               std::int64_t max_conflicts);
  // In the last solution.
  bool holds(SatLiteral literal) { return solver_.val(literal) > 0; }
  // Of all calls. Each call counts as one too, since it assigns all variables even without any.
  std::int64_t conflicts() const { return conflicts_; }
  std::int64_t variables() const { return variables_; }

 private:
  // CaDiCaL does not tell its number of conflicts, but it learns a clause from each.
  bool learning(int /*size*/) override {
    ++conflicts_;
    return false;
  }
  void learn(int /*literal*/) override {}

  CaDiCaL::Solver solver_;
  absl::flat_hash_map<std::vector<SatLiteral>, SatLiteral> gates_;  // equal conjunctions are one
  int variables_ = sat_true;
  std::int64_t conflicts_ = 0;
};

}  // namespace gdlz::import
