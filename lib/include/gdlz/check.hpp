#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "gdlz/result.hpp"

namespace gdlz {

struct CheckOptions {
  enum class Format { text, json };

  Format format = Format::text;  // of Verdict::description
  std::uint64_t seed = 1;        // of the random plays
  // Search until Limits::max_states however long it takes, and not only for some seconds.
  bool unhurried = false;
  // Asserted as well: GDLZ text that is to be true at every stage of every play.
  std::optional<std::string> formula = {};
};

struct Verdict {
  struct Fault {
    std::string kind;  // range, conflict, undefined, stuck, score, endless, assertion, knowledge
    std::vector<Message> messages;
    std::string play;             // that shows it, as the text of a .play file
    std::string other_play = {};  // for `knowledge`: one that looks the same to the agent
  };

  std::vector<Fault> faults;
  bool exhaustive = false;
  std::uint64_t states = 0;
  std::string text;                          // such as "proved on all 46 states"
  std::string description;                   // all that `gdlz check` prints; empty in a Translation
  bool proved = false;                       // the game has no fault
  std::vector<std::string> invariants = {};  // GDLZ formulas that a proof by induction rests on
  std::optional<bool> formula_holds = {};    // none if there is no formula, or that is unknown
};

}  // namespace gdlz
