#pragma once

#include <algorithm>
#include <cstdint>
#include <string>
#include <vector>

#include "game/game.hpp"

namespace gdlz::explore {

using game::State;
using game::Value;

struct Move {
  std::uint32_t action = 0;  // in Game::actions
  std::vector<Value> arguments;

  bool operator==(const Move&) const = default;
  bool operator<(const Move& other) const {
    if (action != other.action) return action < other.action;
    return std::lexicographical_compare(arguments.begin(), arguments.end(), other.arguments.begin(),
                                        other.arguments.end());
  }
};

// A move for each of Game::movers.
using JointMove = std::vector<Move>;
using Play = std::vector<JointMove>;

// What one agent sees of a joint move, sorted. Each `action` is an index into Game::percepts.
using Percepts = std::vector<Move>;

// A slot that gets another value. A joint move changes few of them, however large the state.
struct Change {
  std::size_t slot = 0;
  Value value = 0;
};
using Changes = std::vector<Change>;  // each slot at most once

inline void apply_changes(const Changes& changes, State& state) {
  for (const auto [slot, value] : changes) state[slot] = value;
}

std::string show(const game::Game& game, const Move& move);        // `reduce(1, 5)`
std::string show(const game::Game& game, const JointMove& joint);  // `reduce(1, 5), noop`
std::string show_percept(const game::Game& game, const Move& percept);
// `heap(1)`, for one row of the instances of `heap`.
std::string show_instance(const game::Game& game, const game::Fluent& fluent, std::size_t row);
// Appends the fluent's propositions that hold, or its variables' values.
void list_facts(const game::Game& game, const game::Fluent& fluent, const State& state,
                std::vector<std::string>& facts);
// The propositions that hold and the variables' values: `turn(white), heap(1) = 5`.
std::string show_state(const game::Game& game, const State& state);

}  // namespace gdlz::explore
