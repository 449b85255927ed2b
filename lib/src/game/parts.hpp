#pragma once

#include <string>

#include "game/load.hpp"
#include "syntax/parse.hpp"

// `include` items.
namespace gdlz::game {

// The file that `include "written";` means in the file `holder`.
std::string included_path(const std::string& holder, const std::string& written);

// Reads one file alone, as far as it can be read.
bool declares_agents(const SourcePtr& source, const Limits& limits = {});

// Parses a file, with the items of its parts in place of its `include` items. `source` becomes the
// text of all those files, to which every span points.
syntax::ParsedFile parse_with_parts(SourcePtr& source, const FileReader& files,
                                    const Limits& limits);

}  // namespace gdlz::game
