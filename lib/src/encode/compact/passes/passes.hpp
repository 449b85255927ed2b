#pragma once

#include <functional>

#include "encode/compact/datalog.hpp"

// The passes over the program, in the order in which they first run. Each keeps what holds in
// reachable states.
namespace gdlz::encode::compact {

// Replaces helpers by their rules where that saves a look-up and copies little.
void inline_helpers(Program& program);

// Narrows each relation's columns to the values that can be reached from the initial state.
void find_reachable(Program& program);

// Drops the rules that cannot fire and the literals that cannot fail. Finds the rows that small
// relations can have, and turns static ones into tables.
void prune(Program& program, std::size_t max_rows);

// Where the end depends on a pattern of marks that are never taken away, such as four in a row,
// looks only at the places that each new mark is in, and keeps the answer in the state.
void latch_patterns(Program& program, std::size_t max_rows);

// Where legal moves are found by trying each place of a board for marks that are never taken away,
// keeps the places without one in the state. Says whether there were any. That does not always pay.
bool store_vacancies(Program& program, std::size_t max_rows);

// Writes `not helper` as one negated literal, where the helper only computes that one's arguments.
void unfold_negations(Program& program, std::size_t max_rows);

// Cuts `base` and `input` down to what the passes above have found possible.
void restrict_lists(Program& program);

// Joins a rule's tables into one where that one is small.
void fuse_tables(Program& program, std::size_t max_rows);

// Replaces a rule that reads only tables by its facts, where they are few.
void ground_static_rules(Program& program);

// Leaves no variable twice in one literal.
void separate_repeats(Program& program);

// Drops the rows that no rule can use, and lets one table stand for those that it includes.
void trim_tables(Program& program);

// Puts each body in a safe order, by the answers that its literals are expected to give.
void order_literals(Program& program);

// The same for one rule and one caller, by the estimates for the program as it is now.
using Ordering = std::function<Rule(const Rule&, const Mode&)>;
Ordering estimated_ordering(const Program& program);

}  // namespace gdlz::encode::compact
