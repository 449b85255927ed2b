// The evaluator against the definition: try all values for all variables until nothing is new.

#include <doctest/doctest.h>

#include <algorithm>
#include <array>
#include <bitset>
#include <utility>

#include "gdl/machine.hpp"
#include "programs.hpp"
#include "support/random/dice.hpp"

namespace gdlz::gdl {
namespace {

constexpr int constants = 3;
constexpr int variables = 4;
constexpr int assignments = constants * constants * constants * constants;
// Relation 0 is the state's. Relations 2k - 1 and 2k may read each other, and negate earlier ones.
constexpr int relations = 7;

// An argument below `variables` is a variable, and the others are the constants.
struct Atom {
  int relation = 0;
  std::array<int, 3> arguments = {};
  bool negated = false;
};
using Clause = std::vector<Atom>;  // the head first
using Rows = std::array<std::bitset<constants * constants * constants>, relations>;

int stratum(int relation) { return (relation + 1) / 2; }

Clause random_clause(int head, test::Dice& dice) {
  Clause clause(1);
  std::vector<int> known = {variables + dice.between(0, constants - 1)};
  for (int count = dice.between(1, 3); count > 0; --count) {
    const bool recursive = clause.size() > 1 && dice.one_in(2);
    Atom atom = {recursive ? head : dice.between(0, dice.one_in(4) ? 2 * stratum(head) : head - 1)};
    for (int& argument : atom.arguments) {
      argument = dice.between(0, dice.one_in(5) ? variables + constants - 1 : variables - 1);
      known.push_back(argument);
    }
    clause.push_back(atom);
  }
  const auto over_known = [&](int relation, bool negated) {
    return Atom{relation, {dice.pick(known), dice.pick(known), dice.pick(known)}, negated};
  };
  clause[0] = over_known(head, false);
  for (Atom& atom : clause) {
    // Recursions that pass an argument on are derived in their own way.
    if (atom.relation == head && head % 2 == 0) clause[0].arguments[0] = atom.arguments[0];
  }
  if (dice.one_in(2)) {
    clause.insert(clause.begin() + 1, over_known(dice.between(0, 2 * stratum(head) - 2), true));
  }
  return clause;
}

std::string clause_text(const Clause& clause) {
  std::string text = "(<=";
  for (const Atom& atom : clause) {
    std::string sentence = fmt::format("(p{}", atom.relation);
    for (const int argument : atom.arguments) {
      sentence += argument < variables ? fmt::format(" ?v{}", argument)
                                       : fmt::format(" {}", argument - variables);
    }
    sentence += ')';
    if (atom.relation == 0) sentence = fmt::format("(true {})", sentence);
    text += atom.negated ? " (not " + sentence + ")" : " " + sentence;
  }
  return text + ")\n";
}

std::size_t row_of(const Atom& atom, int assignment) {
  std::size_t row = 0;
  for (const int argument : atom.arguments) {
    int digits = assignment;
    for (int place = 0; place < argument; ++place) digits /= constants;
    row = row * constants + (argument < variables ? digits % constants : argument - variables);
  }
  return row;
}

void apply_clause(const Clause& clause, Rows& rows) {
  for (int assignment = 0; assignment < assignments; ++assignment) {
    const bool holds = std::all_of(clause.begin() + 1, clause.end(), [&](const Atom& atom) {
      return rows[atom.relation][row_of(atom, assignment)] != atom.negated;
    });
    if (holds) rows[clause[0].relation].set(row_of(clause[0], assignment));
  }
}

void close_by_definition(const std::vector<Clause>& clauses, Rows& rows) {
  for (int level = 1; level <= stratum(relations - 1); ++level) {
    for (Rows before; std::exchange(before, rows) != rows;) {
      for (const Clause& clause : clauses) {
        if (stratum(clause[0].relation) == level) apply_clause(clause, rows);
      }
    }
  }
}

State random_state(Terms& terms, Rows& rows, test::Dice& dice) {
  State state;
  for (int row = 0; row < static_cast<int>(rows[0].size()); ++row) {
    if (!dice.one_in(3)) continue;
    rows[0].set(row);
    state.push_back(terms.compound(
        terms.constant("p0"),
        {terms.integer(row / constants / constants), terms.integer(row / constants % constants),
         terms.integer(row % constants)}));
  }
  std::ranges::sort(state);
  return state;
}

TEST_CASE("random stratified programs have their least fixed points") {
  for (int seed = 1; seed <= 150; ++seed) {
    test::Dice dice(seed);
    std::vector<Clause> clauses;
    std::string text;
    for (int rule = 0; rule < 3 * (relations - 1); ++rule) {
      clauses.push_back(random_clause(1 + rule / 3, dice));
      text += clause_text(clauses.back());
    }
    Machine machine(parsed(text));
    Terms& terms = machine.terms();
    for (int round = 0; round < 2; ++round) {
      Rows expected;
      machine.set_state(random_state(terms, expected, dice));
      Rows found = expected;
      close_by_definition(clauses, expected);
      // From the top, so that the lower relations are first asked for only some of their rows.
      for (int relation = relations - 1; relation > 0; --relation) {
        for (const auto& cells : machine.rows(terms.constant(fmt::format("p{}", relation)), 3)) {
          std::size_t row = 0;
          for (const TermId cell : cells) row = row * constants + (terms.name(cell)[0] - '0');
          found[relation].set(row);
        }
      }
      REQUIRE_MESSAGE((found == expected), "seed ", seed, ":\n", text);
    }
  }
}

}  // namespace
}  // namespace gdlz::gdl
