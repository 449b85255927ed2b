#pragma once

#include <functional>
#include <optional>
#include <string>

#include "game/game.hpp"
#include "logic/interval.hpp"
#include "logic/pool.hpp"

namespace gdlz::logic {

// `--emit formulas`: Tr^φ_f of each instance of each rule, unsimplified. Throws an Error when a
// variable is unbounded, and a limit Error, before building, past `max_rules` atoms.
std::string list_formulas(const game::Game& game, const Limits& limits = {});

// Throws that limit Error for `copies` translations of the game, along a play if there is no
// interval. Otherwise it gives the pool the work that a listing may take.
void plan_listing(Pool& pool, std::optional<Interval> interval, std::uint64_t copies,
                  const Limits& limits);

// Appends what `translate` makes of each rule, under a comment that quotes the rule.
void append_rules(std::string& text, Pool& pool, const Limits& limits,
                  const std::function<Ids(std::size_t rule)>& translate);

}  // namespace gdlz::logic
