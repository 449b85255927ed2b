#pragma once

#include <string_view>

#include "game/check/context.hpp"

// Checks on the values that expressions can take. They report an error and throw Abandoned.
namespace gdlz::game::check {

// The term's known bounds fit 64 bits.
void check_width(Context& context, const Expr& term);
// The sides of `=` or `!=` are not an integer and a symbol.
void check_comparable(Context& context, const Expr& left, const Expr& right, Span span);
// A reference that has instances is defined in one of them.
void check_defined(Context& context, const Expr& reference);
// `place`, such as "a set", may read neither the state nor the move.
void check_constant(Context& context, const Expr& expr, std::string_view place);
// Of a constant term under the current bindings. It is an error to have none.
Value value_of(Context& context, const Expr& term);

// The innermost part that brings one of the `wanted` kinds of reading into `expr`, or null.
const Expr* first_reading(const Expr& expr, Reads wanted);

}  // namespace gdlz::game::check
