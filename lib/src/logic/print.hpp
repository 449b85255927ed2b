#pragma once

#include <string>

#include "logic/pool.hpp"

namespace gdlz::logic {

// A term, a core formula or a GDL formula on one line, in the paper's notation.
std::string to_text(const Pool& pool, Id id);

// Appends the formula with a `;` and a newline. What does not fit a line of 100 columns gets a line
// for each operand, indented to its depth.
void append_formula(std::string& text, const Pool& pool, Id formula);

}  // namespace gdlz::logic
