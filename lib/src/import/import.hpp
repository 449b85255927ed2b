#pragma once

#include <string>
#include <vector>

#include "source/diagnostic.hpp"
#include "source/limits.hpp"
#include "source/source.hpp"

namespace gdlz::import {

// A name of the rulesheet that the GDLZ file spells in another way.
struct Renaming {
  std::string kind;  // such as "symbol", "move" or "fluent"
  std::string from;
  std::string to;
};

// Such as "the fluent 'score' is now 'score_'".
std::string describe(const Renaming& renaming);

struct Imported {
  std::string text;  // a whole .gdlz file
  std::vector<Renaming> renamings;
};

// Rewrites a rulesheet as a GDLZ game that plays the same. What GDLZ cannot express is refused
// with an input Error that gives the line and the reason. With `check`, the game is then run beside
// the rulesheet, and a difference throws InternalError. Appends to `warnings`.
Imported import_rulesheet(const SourcePtr& rulesheet, const Limits& limits = {}, bool check = true,
                          Diagnostics* warnings = nullptr);

}  // namespace gdlz::import
