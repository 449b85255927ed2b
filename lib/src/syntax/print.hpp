#pragma once

#include <string>

#include "syntax/tree.hpp"

namespace gdlz::syntax {

// GDLZ text in ASCII signs, with the parentheses it needs and one line for each item. Parsing it
// gives the same tree. editor::format breaks the long lines.
std::string print(const File& file);

}  // namespace gdlz::syntax
