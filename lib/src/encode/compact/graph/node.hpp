#pragma once

#include <string>
#include <vector>

#include "encode/compact/datalog.hpp"
#include "encode/compact/graph/value_sets.hpp"

namespace gdlz::encode::compact {

enum class Kind : std::uint8_t {
  // Terms. One that has an undefined part is undefined, but for the branch that `choose` leaves.
  constant,   // `value`
  undefined,  //
  variable,   // ranges over `values`
  read,       // column `value` of the row of `relation` whose keys are `args`
  lookup,     // as `read`, of a table that is folded into the tables around it
  sum,        // of `value`, and of `args` times `factors`
  operation,  // `value` is the Op on two `args`
  abs,
  // Of args[0]. `value` is the worth of its place, factors[0] the base, and factors[1..2] the range
  // in which args[0] lies if the game has no fault.
  digit,
  choose,  // if args[0] then args[1] else args[2]
  // Formulas. An atom or a comparison with an undefined part is false.
  truth,  // `value`
  atom,   // `relation` at `args`
  equal,
  at_most_zero,
  defined,  // of a read
  negation,
  conjunction,
  disjunction,
  exists,     // args[0], for the variables that follow it
  tabulated,  // args[0], which is to be one table whatever its size
};

struct NodeData;
// Nodes are shared, so equal ones have equal addresses.
using Node = const NodeData*;
using Nodes = std::vector<Node>;

struct NodeData {
  Kind kind = Kind::constant;
  Value value = 0;
  RelationId relation = 0;
  Nodes args;
  std::vector<Value> factors;

  std::uint32_t id = 0;      // in order of making
  mutable Values values;     // of a term, where it is defined
  mutable std::string name;  // of a variable, or of the definition that this came from
  bool total = true;         // a term is never undefined
  bool dynamic = false;      // reads the state or the move
  // A function of its leaves alone, undefined or false whenever one of them is undefined.
  bool pure = true;
  double largest_table = 0;  // that a comparison in it would take
  Nodes variables;           // the free ones, by id
  Nodes leaves;              // variables and reads that are not inside a read, by id
};

// `relation` holds at `head` whenever `body` does.
struct Clause {
  RelationId relation = 0;
  Nodes head;
  Node body = nullptr;
  std::uint32_t origin = 0;
};

struct ById {
  bool operator()(Node left, Node right) const { return left->id < right->id; }
};

inline bool is_constant(Node node) { return node->kind == Kind::constant; }
inline bool is_variable(Node node) { return node->kind == Kind::variable; }
inline bool is_leaf(Node node) { return node->kind == Kind::variable || node->kind == Kind::read; }
inline bool is_simple(Node node) { return is_leaf(node) || node->kind == Kind::constant; }
inline bool is_true(Node node) { return node->kind == Kind::truth && node->value != 0; }
inline bool is_false(Node node) { return node->kind == Kind::truth && node->value == 0; }
inline bool is_comparison(Node node) {
  return node->kind == Kind::equal || node->kind == Kind::at_most_zero;
}

inline Op op_of(Node operation) { return static_cast<Op>(operation->value); }
inline bool is_operation(Node node, Op op) {
  return node->kind == Kind::operation && op_of(node) == op;
}
inline bool is_division(Node node) {
  return is_operation(node, Op::divide) || is_operation(node, Op::modulo);
}

bool mentions(Node node, Node variable);
bool mentions_any(Node node, const Nodes& variables);
bool contains(const Nodes& nodes, Node node);
// The variables that an `exists` binds.
inline Nodes bound_by(Node exists) { return {exists->args.begin() + 1, exists->args.end()}; }
Nodes conjuncts(Node formula);
Nodes disjuncts(Node formula);
// Every node under `root` and `root` itself, each once, parts before wholes.
Nodes parts_of(Node root);

// The leaf that an equation computes from its other leaves, or null.
Node output_of(Node formula);
// Its other leaves.
Nodes inputs_of(Node formula);
// How many values the terms can have together.
double combinations(const Nodes& terms);
// How many combinations of its leaves' values a table for the node takes.
double table_size(Node node);

}  // namespace gdlz::encode::compact
