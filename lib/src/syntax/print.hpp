#pragma once

#include <string>

#include "syntax/tree.hpp"

namespace gdlz::syntax {

// GDLZ text in ASCII signs, with the parentheses it needs and line breaks at 100 columns.
// Parsing it gives the same tree.
std::string print(const File& file);

}  // namespace gdlz::syntax
