#pragma once

#include <deque>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "datalog/table.hpp"

namespace gdlz::datalog {

using RelationId = std::uint32_t;
using Variable = std::uint32_t;  // in Rule::names

struct Argument {
  bool is_variable = false;
  Value value = 0;

  static Argument of(Variable variable) { return {true, variable}; }
  Variable variable() const { return static_cast<Variable>(value); }
  auto operator<=>(const Argument&) const = default;  // NOLINT(modernize-use-nullptr)
};

struct Literal {
  RelationId relation = 0;
  bool negated = false;
  std::vector<Argument> args;

  auto operator<=>(const Literal&) const = default;  // NOLINT(modernize-use-nullptr)
};

// For each argument of a call, whether the caller gives it.
using Mode = std::vector<bool>;

struct Rule {
  Literal head;
  std::vector<Literal> body;
  std::vector<std::string> names;  // one for each variable; they need not differ
  std::uint32_t origin = 0;
};

// Each fluent and action has relations of its own: `(true (heap ?m ?h))` is heap(m, h).
enum class RelationKind : std::uint8_t {
  distinct,
  table,
  helper,
  step,        // a helper that keeps a network small, and so is not inlined
  definition,  // a helper that the author named
  fluent,
  does,
  // What players ask about.
  legal,
  terminal,
  goal,
  sees,  // one for each percept; the first argument is the agent
  next,
  base,
  input,
};

constexpr bool is_derived(RelationKind kind) {
  return kind >= RelationKind::helper && kind <= RelationKind::definition;
}
constexpr bool is_asked(RelationKind kind) { return kind >= RelationKind::legal; }

struct Relation {
  RelationKind kind = RelationKind::helper;
  // A wish, unless `named`. Where moves are plain values, `does`, `legal` and `input` have none.
  std::string name;
  bool named = false;
  // All that can hold in a reachable state lies in these columns, and in `rows` if it is known.
  std::vector<Values> columns;
  std::optional<Table> rows;  // of a table: exactly those that hold
  bool possible = true;
  // If set, the first so many arguments determine the rest.
  std::optional<std::size_t> keys;
  bool total = false;  // all keys in the columns have a row
  // Its negation has one proof where what it negates has many, so the two `not`s must not cancel.
  bool hides_proofs = false;
  // A round of a recursion. Its rules start from all that an earlier round found, which a prover
  // keeps.
  bool is_round = false;
  bool dynamic = true;
  bool one_at_most = false;  // of `does`: no two agents do this at once
  RelationId subject = 0;    // of `next` and `base` the fluent; of `legal` and `input` the `does`
  Table initial;             // of a fluent
  std::vector<Rule> rules;
  std::uint32_t origin = 0;
};

struct FluentIds {
  RelationId fluent = 0;
  RelationId next = 0;
  RelationId base = 0;
};

// Datalog with stratified negation, over flat relations.
class Program {
 public:
  // Holds if the two halves of its arguments differ.
  static constexpr RelationId distinct = 0;

  Program();

  Relation& operator[](RelationId id) { return relations_[id]; }
  const Relation& operator[](RelationId id) const { return relations_[id]; }
  RelationId size() const { return relations_.size(); }
  bool is_table(const Literal& literal) const {
    return (*this)[literal.relation].kind == RelationKind::table;
  }

  // Whether it is a table or `distinct`, which hold just where they are known to.
  bool is_listed(const Literal& literal) const {
    return is_table(literal) || literal.relation == distinct;
  }

  RelationId add(Relation relation);
  FluentIds add_fluent(std::string name, const std::vector<Values>& columns);
  // Equal tables are one relation.
  RelationId table(Table rows, std::string name, std::uint32_t origin);
  void set_rows(RelationId id, Table rows);

  // What legal moves, the end and the goals depend on, through the state too, with `base` and
  // `input`. But for recursion, each comes after all that its rules read, and `does` after `legal`.
  std::vector<RelationId> in_use() const;
  std::vector<RelationId> in_use(RelationKind kind) const;
  // How many literals of those relations read each relation.
  std::vector<std::size_t> count_uses() const;
  // The groups of relations that call each other in one state. Each comes after all that it calls.
  std::vector<std::vector<RelationId>> components() const;
  bool is_recursive(const std::vector<RelationId>& component) const;

  auto begin() { return relations_.begin(); }
  auto end() { return relations_.end(); }
  auto begin() const { return relations_.begin(); }
  auto end() const { return relations_.end(); }

 private:
  std::deque<Relation> relations_;
  std::map<Table, RelationId> tables_;
};

Literal literal_on(RelationId relation, const std::vector<Variable>& variables,
                   bool negated = false);
// Whether the literal binds nothing.
inline bool is_test(const Literal& literal) {
  return literal.negated || literal.relation == Program::distinct;
}
bool is_ground(const Literal& literal);
bool has_variable(const Literal& literal, Variable variable);
// Each once, in order of first occurrence.
std::vector<Variable> variables_of(const Literal& literal);
// Those that it still has, sorted.
std::vector<Variable> variables_of(const Rule& rule);
// For each variable, the literals that have it, the head included.
std::vector<std::size_t> count_occurrences(const Rule& rule);
void replace(Rule& rule, Variable variable, Argument argument);
// Moves each test to the right, as far as it must go.
void put_tests_after_binders(Rule& rule);
Argument new_variable(Rule& rule, std::string name);
// The caller with literal `index` replaced by the callee's body, unless the two do not unify.
std::optional<Rule> unfolded(Rule caller, std::size_t index, Rule callee);

}  // namespace gdlz::datalog
