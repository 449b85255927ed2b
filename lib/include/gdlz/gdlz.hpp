#pragma once

// The library's interface: parse a game, then check, translate, verify or play it.
//
//   const auto game = gdlz::parse({"nim.gdlz", bytes});
//   if (!game) return fail(game.rendered());
//   const auto kif = game->translate();
//   if (!kif) return fail(kif.rendered());
//   use(kif->text);
//
// Nothing here prints, exits or touches a file. Failures are returned; only std::bad_alloc and
// what a callback throws pass through. Games and reports are immutable and cheap to copy, and any
// number of threads may use one at once.

#include "gdlz/editor.hpp"
#include "gdlz/game.hpp"
#include "gdlz/parts.hpp"
#include "gdlz/play.hpp"
#include "gdlz/rulesheet.hpp"
#include "gdlz/simulate.hpp"
#include "gdlz/solve.hpp"
#include "gdlz/sweep.hpp"
#include "gdlz/text.hpp"
