#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "gdlz/input.hpp"
#include "gdlz/translate.hpp"

namespace gdlz {

struct VerifyOptions {
  TranslateOptions::Encoding encoding = TranslateOptions::Encoding::compact;
  // Compare with this rulesheet, in place of the translation: roles by order, moves by their text.
  std::optional<Input> against = {};
  // Search until Limits::max_states however long it takes, and not only for some seconds.
  bool unhurried = false;
  // Made if the search is not exhaustive. By default, as many as take a second or two.
  std::optional<std::uint64_t> random_plays = {};
  std::uint64_t seed = 1;
};

// Of a game and a rulesheet. A fault of the game that ended it is among the call's messages.
struct Comparison {
  bool agrees = false;
  bool exhaustive = false;
  std::uint64_t states = 0;
  std::string text;         // such as "proved on all 24 states"
  std::string description;  // that, and the lines that show a difference
};

struct CensusOptions {
  std::uint64_t depth = 0;
  // If given, gets each line as soon as it is known.
  std::function<void(std::string_view)> sink = {};
  // Count views instead: each line has the length, and how many different views each agent can
  // have of the plays that long.
  bool views = false;
};

// A line for each play length: the length, the number of plays that long, and `goals=count` for
// those that end there.
struct Census {
  std::string text;
  bool complete = false;  // false if `progress` cut it short
};

}  // namespace gdlz
