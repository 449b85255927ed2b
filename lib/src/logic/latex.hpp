#pragma once

#include <string>
#include <string_view>

// LaTeX in ASCII that needs no package. A character that it has no command for is written as its
// code point, such as [U+4E2D].
namespace gdlz::logic {

// Any text, for text mode. Nothing in it acts as a command.
std::string latex_text(std::string_view text);

// A sign such as ∧ or ⟨, or ASCII that is LaTeX already, for math mode.
std::string latex_signs(std::string_view signs);

// A name, for math mode.
std::string latex_name(std::string_view name);

}  // namespace gdlz::logic
