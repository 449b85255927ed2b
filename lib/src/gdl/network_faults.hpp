#pragma once

#include <vector>

#include "gdl/program.hpp"
#include "source/limits.hpp"

// Valid rules that the players who build a propositional network get wrong. The validator looks for
// them, and the clean-up mends them. The programs have no `or`.
namespace gdlz::gdl {

// For questions about our own output, whose size other limits have bounded.
constexpr Limits no_evaluation_limits = {.max_instances = no_id - 1};

// The facts that are also an instance of a rule's head, by their place in Program::rules. The
// builder forgets such a fact, and keeps only the rule's condition.
std::vector<std::size_t> covered_facts(const Program& program);

// The rules that copy a fluent which changes, and are its only `next` rule. The builder takes the
// fluent for a static table, and then hangs or plays another game.
std::vector<Rule> lone_copies(const Program& program);

struct FalseStart {
  std::size_t rule = 0;  // counts the `next` rules, in the order of for_each_rule
  std::uint32_t origin = 0;
  std::string fluent;
};

// A network starts from `init` and all that `next` derives with no fluent true and no move made.
// These are the rules that so add a fluent, in order. Throws a limit Error.
std::vector<FalseStart> false_starts(const Program& program, const Limits& limits);

// The roles that no rule for `legal`, or for `goal`, may apply to.
std::vector<TermId> roles_without(const Program& program, TermId relation);

// Mends all of these with literals that always hold, and keeps the game. A game that has no
// fluent, no end, or a role with no move gets a harmless one.
void suit_networks(Program& program);

}  // namespace gdlz::gdl
