#pragma once

#include <string>
#include <vector>

#include "gdl/network_faults.hpp"

namespace gdlz::gdl {

// One of the rules in docs/players.md.
struct Requirement {
  std::string_view breach;
  std::string_view reason;
  bool is_slip = false;  // in a rulesheet written by hand, find_slips has more to say of it
};

// The first place that breaks a requirement.
struct Finding {
  const Requirement* requirement = nullptr;
  std::string example;
  std::uint32_t origin = 0;
  bool recurs = false;  // in other rules
};

// What in the program would trouble a real player. What only play can show is left to verify: that
// each state has one goal for each role, and that `base` and `input` cover all that occurs. Two of
// the checks evaluate rules, and are left out if they pass the limits.
std::vector<Finding> validate(const Program& program, const Limits& limits = no_evaluation_limits);

// "BREACH: EXAMPLE"
std::string describe(const Finding& finding);

}  // namespace gdlz::gdl
