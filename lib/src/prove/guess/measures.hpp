#pragma once

#include <optional>
#include <string>
#include <vector>

#include "prove/guess/families.hpp"

namespace gdlz::prove {

// A number that every state has. Invariants and ranking terms are made of these.
struct Measure {
  enum class Kind { flag, variable, total, position, parity };
  struct Part {
    std::size_t slot = 0;
    game::Value weight = 1;
  };

  Kind kind = Kind::variable;
  std::string text;     // a GDLZ term that needs no parentheses
  std::string formula;  // of a flag, which is 1 where this holds
  std::vector<Part> parts;
  std::optional<game::Value> counted;  // each part is 1 where its slot has this value
  const game::Fluent* fluent = nullptr;
  const game::Set* range = nullptr;  // of a variable that has one

  game::Value of(const game::State& state) const;
};

// The simpler come first. They are few, even of a large board.
std::vector<Measure> measures_of(const game::Game& game, const std::vector<FamilyText>& families);

}  // namespace gdlz::prove
