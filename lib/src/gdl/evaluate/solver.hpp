#pragma once

#include <array>

#include "gdl/evaluate/database.hpp"

namespace gdlz::gdl {

// Derives rows from the top down and remembers them. A recursive component is derived from the
// bottom up instead, each new row once, to its least fixed point.
class Solver {
 public:
  Solver(Database& database, const Limits& limits);

  // Forgets all that lasts no longer than this.
  void expire(Lifetime lifetime);
  // All true rows of the predicate.
  const Table& solve(Predicate& predicate);
  bool holds(Predicate& predicate, Row row);
  std::uint64_t work() const { return work_; }

 private:
  // Rows of recursive predicates that have triggered nothing yet.
  using Delta = std::vector<std::pair<Predicate*, std::uint32_t>>;

  void begin_question(const Predicate& predicate);
  void fill(Predicate& predicate);
  void fill_recursive(const std::vector<RelationId>& component);
  void fill_by_pivots(Query& query, Row key);
  void start(Predicate& predicate);
  void extend(Predicate& predicate, Plan& plan, Row entry, Delta& delta);
  void close(Delta& delta);
  void prepare(Query& query);
  bool is_stale(const Predicate& predicate) const;
  Cursor look_up(Query& query, Row key);
  Cursor derive(Query& query, Row key);
  // With `one`, stops at the first row. Returns whether there was any.
  bool run(Plan& plan, Row entry, Table& rows, bool one);
  bool enter(Plan& plan, Step& step);
  bool advance(Plan& plan, Step& step);
  bool match(const Pattern& pattern, TermId term, std::vector<TermId>& slots) const;
  TermId build(const Pattern& pattern, const Plan& plan);
  TermId build_compound(const Pattern& pattern, const Plan& plan);
  [[noreturn]] void pass_limit(const Plan& plan, std::string_view what, std::uint64_t limit,
                               std::string_view option) const;

  Database& database_;
  Terms& terms_;
  Limits limits_;
  std::array<std::uint64_t, lifetime_count> epochs_ = {1, 1, 1};
  std::uint64_t work_ = 0;
  std::uint64_t max_work_ = 0;  // for the question at hand
  std::vector<TermId> parts_;   // of the terms being built
};

}  // namespace gdlz::gdl
