#pragma once

#include "encode/compact/rules/program_builder.hpp"

namespace gdlz::encode::compact {

// A short cut for a test on two large values, or a function of them with few results, whatever its
// arithmetic. One value and the other's tens say which of a few cases this is, and a second table
// has each case's results by the last digit. Null if the cases are not few.
Node decompose(ProgramBuilder& builder, Node comparison);

}  // namespace gdlz::encode::compact
