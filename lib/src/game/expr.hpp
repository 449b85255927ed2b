#pragma once

#include <memory>
#include <vector>

#include "game/set.hpp"
#include "source/source.hpp"

namespace gdlz::game {

struct Expr;
using ExprPtr = std::shared_ptr<const Expr>;

// A bound name, as an index into Game::locals. Each place that binds a name has its own.
using LocalId = std::uint32_t;

// A set as written. It never reads the state. An undefined range is empty, and an undefined row
// of a list is left out.
struct SetExpr {
  enum class Kind {
    constant,  // `constant`: every set that reads no bound name
    range,     // `items` are low, high and step
    list,      // `items` are the rows end to end
  };
  Kind kind = Kind::constant;
  std::size_t width = 1;
  Set constant;
  std::vector<ExprPtr> items;
  std::string name;  // when the author gave a set's name
  Span span;
};

// `x in SET` or `(dx, dy) in SET`. The set may read the names of earlier binders.
struct Binder {
  std::vector<LocalId> locals;
  SetExpr set;
};

enum class Op : std::uint8_t {
  // Terms.
  literal,    // `value`; a constant's name has become its value, and `-3` is one literal
  local,      // `id` is a LocalId
  variable,   // fluent `id` at `args`; may be `primed`
  list_item,  // list `id` at args[0], from 1
  negate,
  opponent,  // `-r`; undefined unless args[0] is one of the two agents
  add,       // two or more `args`; `a - b` and `sub(a, b)` are add(a, negate(b))
  multiply,
  divide,
  modulo,
  min,
  max,
  abs,
  sum,           // of args[0] over `binders`; undefined if any summand is
  count,         // of the formula args[0] over `binders`
  if_then_else,  // three `args`
  // A term or a formula, as its `type` says.
  call,  // definition `id` at `args`
  // Atoms.
  truth,        // `value` is 0 or 1
  proposition,  // fluent `id` at `args`; may be `primed`
  initial,
  terminal,
  wins,        // args[0] is the agent
  legal,       // action `id`; args[0] is the agent, and the action's arguments follow
  does,        // as legal
  sees,        // percept `id`, with `args` as for legal; only in assertions and Rule::formula
  values_are,  // `<t, ...>`: an argument for each instance of each integer variable
  equal,       // A chain of comparisons is a conjunction of these six.
  not_equal,
  less,
  less_equal,
  greater,
  greater_equal,
  member,  // the tuple `args` is in `set`
  score,   // `score(args[0]) = args[1]`; only as a head in Rule::formula
  // Connectives.
  negation,
  conjunction,  // two or more `args`, flat unless the author wrote parentheses
  disjunction,
  implication,
  equivalence,
  forall,  // args[0] over `binders`
  exists,
  next,
};

// A term of type `symbol` ranges over a set that holds a symbol, and may hold integers too.
enum class Type : std::uint8_t { formula, integer, symbol };

// What an expression's value depends on, through the definitions that it calls.
struct Reads {
  bool state = false;     // a fluent, `<...>`, `initial`, `terminal`, `wins` or `legal`
  bool move = false;      // `does` or `sees`
  bool future = false;    // `next` or a prime
  bool percepts = false;  // `sees`

  bool any() const { return state || move || future; }
};

// A checked term or formula, as the author wrote it: nothing is folded or unrolled, except that
// `where`, `_`, `len`, tables, and `min` and `max` over binders are put in terms of the rest.
struct Expr {
  Op op = Op::truth;
  Type type = Type::formula;
  bool primed = false;
  Reads reads;
  std::uint32_t id = 0;
  std::uint32_t depth = 0;  // of nesting, through definitions too
  Value value = 0;
  Span span;
  std::vector<ExprPtr> args;
  std::vector<Binder> binders;
  std::shared_ptr<const SetExpr> set;
  std::vector<LocalId> free_locals;  // sorted
};

}  // namespace gdlz::game
