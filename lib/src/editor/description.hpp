#pragma once

#include <string>

#include "source/source.hpp"

namespace gdlz::editor {

// The words of the first comment in a game's own file, on one line. `//` lines that follow each
// other are one comment.
std::string first_comment(const Source& game, const Limits& limits);

}  // namespace gdlz::editor
