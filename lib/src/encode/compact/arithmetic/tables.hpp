#pragma once

#include "encode/compact/datalog.hpp"
#include "encode/compact/thresholds.hpp"

// Passes over the tables that arithmetic leaves.
namespace gdlz::encode::compact {

// Lets a table of digits list a wide parameter's values too, so that they stand in the file once.
void share_lists(Program& program, const Thresholds& thresholds);

// Names each table after the operation that its rows follow, such as `minus` or `at_most`. It goes
// by the rows, since other passes join tables and drop columns. Any other stays `fn` or `test`.
void name_tables(Program& program, const Thresholds& thresholds);

}  // namespace gdlz::encode::compact
