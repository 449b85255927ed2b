#pragma once

#include <vector>

#include "source/diagnostic.hpp"
#include "syntax/tree.hpp"

namespace gdlz::syntax {

// What could be read of a file. An item with a syntax error is left out.
struct ParsedFile {
  File items;
  Diagnostics errors;
  std::vector<Name> names_in_broken_items;  // so that the checker need not report their absence
};

// Goes on after an error at the next `;`. Throws only past a limit, or for KIF or a play.
ParsedFile parse_with_recovery(const SourcePtr& source, const Limits& limits = {});

// These throw an Error with every syntax error found.
File parse(const SourcePtr& source, const Limits& limits = {});
// A whole text that is one formula, term or list.
Node parse_expression(const SourcePtr& source, const Limits& limits = {});

// One line of a .play file. A well-formed move is a `name` whose arguments are `integer`s (which
// may be negative) and `name`s.
struct PlayLine {
  std::vector<Node> moves;
  Span span;
};

// Skips comments and blank lines. `hint` goes with each error, and says how to write a move.
std::vector<PlayLine> parse_play(const SourcePtr& source, const Limits& limits = {},
                                 const std::string& hint = {});

}  // namespace gdlz::syntax
