#pragma once

#include <algorithm>
#include <cstdint>

#include "explore/search/inspector.hpp"
#include "prove/smt/solver.hpp"

namespace gdlz::prove {

// The solver, for so many of its steps in all.
class BudgetedSolver {
 public:
  BudgetedSolver(const Terms& terms, std::uint64_t steps, const Progress& progress)
      : solver_(terms), steps_(steps), progress_(progress) {}

  // One question may take one of `shares` of the whole budget. Throws explore::Interrupted.
  Answer check(Term formula, std::span<const Term> assumptions, std::uint64_t shares) {
    if (progress_ && !progress_(0)) throw explore::Interrupted{};
    if (is_spent() && formula != no) return Answer::unknown;
    return solver_.check(formula, assumptions, std::min(steps_ / shares, steps_ - solver_.steps()));
  }

  bool is_spent() const { return solver_.steps() >= steps_; }
  Solver& solver() { return solver_; }

 private:
  Solver solver_;
  std::uint64_t steps_;
  const Progress& progress_;
};

}  // namespace gdlz::prove
