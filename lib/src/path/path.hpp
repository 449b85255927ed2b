#pragma once

#include <string>

#include "game/game.hpp"
#include "gdl/program.hpp"
#include "logic/listing.hpp"
#include "source/diagnostic.hpp"

// The paper's translation along one complete play. Variables may be unbounded. Each function reads
// the text of a .play file and checks that play alone: it throws an Error for a fault on the way,
// or when the play does not end in a terminal state.
namespace gdlz::path {

// Tr^m and Tr^λ as a GDL program, cleaned up and validated.
gdl::Program encode_path(const game::Game& game, const SourcePtr& play, const Limits& limits = {});

// `--emit formulas`: Tr^φ of each rule at each stage.
std::string list_formulas(const game::Game& game, const logic::Description& sigma,
                          const SourcePtr& play, logic::Notation notation,
                          const Limits& limits = {});

// A warning for each assertion that is false at some stage.
Diagnostics false_assertions(const game::Game& game, const SourcePtr& play,
                             const Limits& limits = {});

}  // namespace gdlz::path
