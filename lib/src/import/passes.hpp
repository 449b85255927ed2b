#pragma once

#include "game/game.hpp"
#include "import/flat_program.hpp"
#include "verify/rulesheet_side.hpp"

// The steps of an import, in the order in which import.cpp takes them. Each that is given a
// FlatProgram leaves its columns inferred.
namespace gdlz::import {

// Leaves the rules that the game depends on, without `or`. `base` and `input` go, since they may be
// wrong.
void normalise(gdl::Program& program, const Limits& limits);

// Gives each shape of sentence a relation, and copies a rule for each choice of shapes for its
// variables. `machine` plays `program`.
FlatProgram flatten(const gdl::Program& program, gdl::Machine& machine, const Limits& limits);

// Turns a family of symbols such as s0, s1, s2 into the integers 0, 1, 2, where a table counts
// through them and nothing can tell the difference: they occur in no move, percept or goal, and
// share no column with other constants.
void recover_numerals(FlatProgram& program, const gdl::Terms& terms);

// Lists the rows of the static relations, but for large ones that can do without. Those that are
// recursive, one column wide, arithmetic or the whole product of their columns lose their rules and
// become tables.
void compute_tables(FlatProgram& program, gdl::Machine& machine);

// Gives each move, percept and fluent that is a bare constant, such as `noop`, a relation of its
// own. A rule with a variable in that place is copied for each of its values.
void separate_constants(FlatProgram& program, gdl::Terms& terms, const Limits& limits);

// A move or a percept must keep its text, so an argument like (pos 1 2) in (go (pos 1 2)) becomes
// one symbol, and a table gives its parts.
void pack_nested_moves(FlatProgram& program, gdl::Terms& terms, const Limits& limits);

// No GDLZ formula can read a score, a percept, or what is legal for something that is no role, and
// only a definition can call itself. Where rules do that, they become a definition from which the
// head follows.
void separate_read_heads(FlatProgram& program);

// In GDL a role or a goal is any constant, but in GDLZ an agent is a symbol, chance is no value and
// a score is an integer. So a role that is a number or `random` gets rules of its own, and so does
// a goal that is a symbol, which becomes the number that players read. Refuses a rulesheet without
// goals, to which GDLZ would give its own.
void convert_roles_and_goals(FlatProgram& program, const gdl::Terms& terms, const Limits& limits);

// Leaves only the recursion that GDLZ has: a definition that calls itself, and not under `not`.
// Rules that only constants keep apart, as in (goal r 0) if not (goal r 100), get a definition for
// each stratum, and definitions that call each other become one.
void normalise_recursion(FlatProgram& program, const Limits& limits);

// Gives `keys` to the fluents that provably hold for exactly one value of each key in every
// reachable state. The value becomes their last argument, and their columns are what was proved.
void recover_variables(FlatProgram& program, verify::RulesheetSide& rulesheet);

// Runs the game that was written beside its rulesheet, for a short while. A difference is a bug of
// import's, and throws InternalError. Adds a warning if a limit keeps the two from running.
void cross_check(const game::Game& game, const SourcePtr& rulesheet, const Limits& limits,
                 Diagnostics& warnings);

}  // namespace gdlz::import
