#pragma once

#include <functional>

#include "gdl/evaluate/database.hpp"

namespace gdlz::gdl {

// Derives all rows of a static predicate, so that the planner can count them.
using Fill = std::function<void(Predicate&)>;

// Gives a query of a derived predicate its plans and its estimate, unless it has them. Literals go
// in order of how few answers they are likely to have. For a recursive predicate the plans are
// those of the rules that start the recursion; the others become triggers.
void plan_query(Database& database, Query& query, const Fill& fill);

}  // namespace gdlz::gdl
