#pragma once

#include <string>
#include <vector>

#include "explore/play.hpp"

// Explanations in the author's words, such as `n <= pile is false: n = 3, pile = 2`. Each is a list
// of lines, and a line is indented under the one that it explains.
namespace gdlz::explore {

// The parts that decide a closed formula or term, whose spans point into `text`, at a stage.
std::vector<std::string> why(const game::Game& game, const Path& path, std::size_t stage,
                             const game::Expr& expr, const Source& text, const Limits& limits = {});

// What keeps each rule for the action from making this move legal.
std::vector<std::string> why_illegal(const game::Game& game, const State& state, std::size_t mover,
                                     const Move& move, const Limits& limits = {});

}  // namespace gdlz::explore
