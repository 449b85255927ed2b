#pragma once

#include <optional>
#include <vector>

#include "datalog/domains.hpp"

namespace gdlz::datalog {

// A table with a variable for each column.
struct Bindings {
  std::vector<Variable> variables;
  Table rows;
};

// The bindings under which the literal's sentence is one of `rows`.
Bindings select(const Literal& literal, const Table& rows, const Domains& domains);
// `variables` are some of those of `bindings`, in any order.
Bindings project(const Bindings& bindings, const std::vector<Variable>& variables);
// The arguments' values under each binding.
Rows instantiate(const std::vector<Argument>& arguments, const Bindings& bindings);

// The rule under each binding.
std::vector<Rule> instances_of(const Rule& rule, const Bindings& bindings);

// The values of `wanted` under which all of `literals` can hold: exactly so if they are tables and
// `distinct`, and otherwise perhaps more. None if it takes a table of more than `limit` rows.
std::optional<Bindings> solve(const Program& program, const std::vector<Literal>& literals,
                              const Domains& domains, const std::vector<Variable>& wanted,
                              std::size_t limit);

// `solve` for a whole pass. After much work it finds nothing more, so that the pass stays quick.
class Joiner {
 public:
  Joiner(const Program& program, std::size_t max_rows) : program_(program), max_rows_(max_rows) {}

  std::size_t max_rows() const { return max_rows_; }
  std::optional<Bindings> solve(const std::vector<Literal>& literals, const Domains& domains,
                                const std::vector<Variable>& wanted);

 private:
  const Program& program_;
  std::size_t max_rows_;
  std::size_t rows_read_ = 0;
};

}  // namespace gdlz::datalog
