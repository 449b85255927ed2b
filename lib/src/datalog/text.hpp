#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "datalog/program.hpp"

// Programs as text, for dumps and tests. docs/compact.md describes the format.
namespace gdlz::datalog {

// The names of symbols, by their index.
using Symbols = std::vector<std::string>;

// The word for each RelationKind.
constexpr std::string_view kind_names[] = {"distinct", "table", "helper", "step",     "definition",
                                           "fluent",   "does",  "legal",  "terminal", "goal",
                                           "sees",     "next",  "base",   "input"};

// The relations in use. What passes have found about rows of others than tables is left out.
std::string print(const Program& program, const Symbols& symbols);

// Adds new symbols to `symbols`. Throws an input Error.
Program read(std::string_view text, Symbols& symbols);

}  // namespace gdlz::datalog
