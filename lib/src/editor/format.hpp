#pragma once

#include <string>

#include "editor/document.hpp"

namespace gdlz::editor {

// The document in the canonical layout. Only the space between its tokens changes. Throws an Error
// with the syntax errors, if it has any.
std::string format(const Document& document, const Limits& limits);

}  // namespace gdlz::editor
