#pragma once

#include <string>
#include <vector>

#include "solve/maximin.hpp"
#include "source/progress.hpp"

namespace gdlz::solve {

struct Options {
  Limits limits;                        // each agent's search keeps at most `max_states`
  std::uint64_t steps = 4'000'000'000;  // of the evaluator, for all agents
  Progress progress;
};

struct Solution {
  std::vector<Bounds> values;  // by agent
  // Each agent makes a move that keeps its value. It stops short where no such move is known.
  explore::Play play;
  std::vector<int> scores;  // at the play's end; none if it stops short
  std::uint64_t states = 0;
  bool interrupted = false;

  bool exact() const;
};

// Throws an input Error for a game with percepts, or on meeting a fault.
Solution solve(const game::Game& game, const Options& options = {});

std::string to_text(const game::Game& game, const Solution& solution);
std::string to_json(const game::Game& game, const Solution& solution);

}  // namespace gdlz::solve
