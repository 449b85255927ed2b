#pragma once

#include "game/check/context.hpp"
#include "syntax/tree.hpp"

namespace gdlz::game::check {

// Lists the instances of a prop or a var, whose parameters are in scope, after those of the state
// so far. `range` is null if none is written. Throws a limit Error before it lists too many.
Fluent make_fluent(Context& context, Family family, bool is_prop, const syntax::Node* range);

// Reports each `<t, ...>` in `expr` that does not have `variables` terms.
void check_value_lists(Context& context, const Expr& expr, std::uint64_t variables);

}  // namespace gdlz::game::check
