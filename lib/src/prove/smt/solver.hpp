#pragma once

#include <optional>
#include <span>
#include <vector>

#include "prove/smt/backends.hpp"

namespace gdlz::prove {

// Decides formulas. Each question is asked afresh, with only the terms that it reads.
class Solver {
 public:
  explicit Solver(const Terms& terms) : terms_(terms) {}

  // `effort` is in steps of the solver, which do not depend on the machine's speed.
  Answer check(Term formula, std::span<const Term> assumptions, std::uint64_t effort);
  std::uint64_t steps() const { return steps_; }  // of all checks so far

  // After `unsatisfiable`: the places of those assumptions that were needed.
  const std::vector<std::size_t>& core() const { return reply_.core; }
  // After `satisfiable`: the value of any term, and 1 or 0 for a formula.
  Wide value(Term term);

 private:
  Wide evaluate(const Node& node) const;

  const Terms& terms_;
  std::optional<Z3Backend> z3_;
  std::uint64_t steps_ = 0;
  Reply reply_;
  std::vector<Wide> values_;  // by node
};

}  // namespace gdlz::prove
