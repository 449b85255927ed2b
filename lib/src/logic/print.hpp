#pragma once

#include <string>

#include "logic/pool.hpp"

namespace gdlz::logic {

// Both are the paper's notation. LaTeX is for `\input`, and needs no package.
enum class Notation { text, latex };

// A term, a core formula or a GDL formula on one line.
std::string to_text(const Pool& pool, Id id);

// Appends the formulas, each on lines of its own. What does not fit a line gets a line for each
// operand, indented to its depth. With `abbreviates`, a subformula that stands twice is given once,
// as φ_1, φ_2 and so on.
void append_formulas(std::string& text, const Pool& pool, std::span<const Id> formulas,
                     Notation notation, bool abbreviates);

// The lines as a comment, with a newline at the end.
std::string comment(std::string_view lines, Notation notation);

}  // namespace gdlz::logic
