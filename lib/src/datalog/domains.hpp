#pragma once

#include <optional>
#include <vector>

#include "datalog/program.hpp"

namespace gdlz::datalog {

// For each variable of a rule, the values that it can take when the body holds.
using Domains = std::vector<Values>;

// Reading more rows than this to narrow a domain would gain little for its time.
constexpr std::size_t max_narrowing_rows = 10'000;

// None if the body can never hold. A variable that no positive literal has gets no values.
// Of a relation with more than `max_rows` candidate rows, only the columns are used.
std::optional<Domains> find_domains(const Program& program, const Rule& rule,
                                    std::size_t max_rows = max_narrowing_rows);

// The rows [first, second) that agree with the literal's leading constants.
std::pair<std::size_t, std::size_t> candidates(const Literal& literal, const Table& rows);

// Tells which rows a literal can match, with its variables in their domains.
class RowFilter {
 public:
  RowFilter(const Literal& literal, const Domains& domains);
  bool fits(Row row) const;

 private:
  struct Column {
    std::size_t index;
    std::size_t same_as;  // the first with the same argument
    Values allowed;
  };
  std::vector<Column> columns_;  // the likeliest to fail first
};

// Whether the literal's sentence can hold with its variables in their domains.
bool may_hold(const Program& program, const Literal& literal, const Domains& domains);

// The same for a rule's head, as the fluent or the move that it would give.
bool may_give(const Program& program, Literal head, const Domains& domains);

inline Values values_of(Argument argument, const Domains& domains) {
  return argument.is_variable ? domains[argument.variable()] : Values::of({argument.value});
}

}  // namespace gdlz::datalog
