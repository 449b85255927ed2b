#pragma once

#include "encode/compact/datalog.hpp"

namespace gdlz::encode::compact {

// A rule with all its tables and `distinct` joined. Two rules that read the same relations can so
// be compared row by row, whatever their variables and tables are.
struct RuleTable {
  std::vector<Literal> reads;  // of the state and the move, by relation
  Table rows;                  // the arguments of `reads`, and then the head's
};

// Whether both read the same relations of the state and the move, as often and with the same signs.
bool read_alike(const Program& program, const Rule& first, const Rule& second);
// None if it takes more than `limit` rows.
std::optional<RuleTable> as_table(const Program& program, const Rule& rule, std::size_t limit);

// Whether the rule of `next` gives only rows that its fluent has already.
bool is_frame(const Program& program, const Rule& rule);
// Whether a fluent keeps all its rows in every move.
bool keeps_all(const Program& program, RelationId next);

}  // namespace gdlz::encode::compact
