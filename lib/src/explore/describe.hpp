#pragma once

#include <string>

#include "explore/check.hpp"
#include "explore/play.hpp"

// What the commands `check` and `play` print.
namespace gdlz::explore {

// Each fault with its whole play, then the verdict and the figures. The warnings are left out.
std::string to_text(const game::Game& game, const CheckResult& result);
std::string to_json(const game::Game& game, const CheckResult& result);

// A row for each stage, with the state and the joint move made in it; then how the play stands.
std::string to_table(Model& model, const Path& path);

// `the game is over: white gets 100, black gets 0`, or its fault. The state is terminal.
std::string show_ending(Model& model, const State& state);

}  // namespace gdlz::explore
