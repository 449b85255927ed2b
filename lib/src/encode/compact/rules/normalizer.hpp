#pragma once

#include <deque>

#include "encode/compact/arithmetic/legalizer.hpp"

namespace gdlz::encode::compact {

// Turns clauses with any formula for a body into rules.
class Normalizer {
 public:
  explicit Normalizer(ProgramBuilder& builder)
      : builder_(builder), graph_(builder.graph), legalizer_(builder) {}

  // Adds the rules of the clause, and of the helpers that they read.
  void add(Clause clause);

  const Digits& digits() const { return legalizer_.digits(); }

 private:
  void build(Clause clause, std::size_t copies);
  void write(const Clause& clause);
  bool build_with_tests_apart(Clause clause);
  void keep_searches_apart(Nodes& parts);
  void open_quantifiers(Clause& clause);
  bool bind_head(Clause& clause);
  Node read_moves(const Clause& clause);
  bool build_cases(const Clause& clause, std::size_t copies);
  Nodes cases_of(Node conjunct, bool alone, bool for_step, std::size_t copies);
  Nodes cases_by_value(Node conjunct);
  Node simplify(Node conjunct);
  Node unroll_universal(Node exists);

  ProgramBuilder& builder_;
  Graph& graph_;
  Legalizer legalizer_;
  std::deque<Clause> waiting_;
  std::size_t rules_ = 0;
};

}  // namespace gdlz::encode::compact
