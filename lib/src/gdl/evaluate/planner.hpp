#pragma once

#include "gdl/evaluate/database.hpp"

namespace gdlz::gdl {

// Gives a query of a derived predicate its plans and its estimate, unless it has them. Literals go
// in order of how few answers they are likely to have. For a recursive predicate the plans are
// those of the rules that start the recursion; the others become triggers.
void plan_query(Database& database, Query& query);

}  // namespace gdlz::gdl
