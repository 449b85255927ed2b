#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "source/source.hpp"

namespace gdlz::syntax {

enum class Operator : std::uint8_t {
  equivalence,
  implication,
  disjunction,
  conjunction,
  equal,
  not_equal,
  less,
  less_equal,
  greater,
  greater_equal,
  member,  // its right side is a set, and its left side may be a tuple
  plus,
  minus,
  times,
  divide,
  modulo,
};

// How tightly an operator binds, from loosest to tightest.
enum class Level : std::uint8_t {
  equivalence,
  implication,
  disjunction,
  conjunction,
  prefix,  // `!` and `next`
  comparison,
  sum,
  product,
  sign,
  atom,
};

Level level_of(Operator op);
std::string_view ascii_sign(Operator op);

enum class Kind : std::uint8_t {
  integer,  // `value`
  // `text`, or `text(args)`. The reserved `true`, `false`, `initial`, `terminal`, `wins`, `legal`,
  // `does`, `score`, `add`, `sub`, `min`, `max`, `abs`, `agents` and `bounds` are names here too,
  // like `sees`, `len` and `_`.
  name,
  action_of,  // the paper's `a^r(t, ...)`: `text` is the action, and args[0] the agent
  index,      // `text[args[0]]`, with more brackets for more `args`
  prime,      // args[0]'
  negate,     // -args[0]
  negation,   // !args[0]
  next,
  chain,   // operators[i] stands between args[i] and args[i + 1]; all are of one Level
  forall,  // This and the next five have `binders`, and args[0] as their body.
  exists,
  sum,
  count,
  minimum,
  maximum,
  if_then_else,
  values,         // <args>
  tuple,          // (args), two or more
  list,           // [args], the value of a constant
  entry,          // `text: args[0]`, an item of a list with keys
  range,          // args[0]..args[1], or with `by args[2]`
  set,            // {args}, each a term or a tuple
  comprehension,  // {binders}
};

struct Binder;

// A formula, a term or a set: the checker tells them apart. Parentheses leave no node.
struct Node {
  Kind kind = Kind::name;
  std::string text;
  std::int64_t value = 0;
  std::vector<Node> args;
  std::vector<Operator> operators;
  std::vector<Binder> binders;
  Span span;
  Span outer_span;  // with the parentheses around it
};

struct Name {
  std::string text;
  Span span;
};

// `x in SET` or `(dx, dy) in SET`.
struct Binder {
  std::vector<Name> names;
  Node set;
  std::vector<Node> where;  // at most one: the condition that follows this binder
};

// One name that an item declares.
struct Declaration {
  Name name;
  std::vector<Binder> binders;  // of a prop, var, action, percept or definition
  // A constant's value, a named set, a var's set if it has one, or a definition's body.
  std::vector<Node> value;    // at most one
  std::string spelling;       // of `kif name = "spelling"`
  std::vector<Node> initial;  // at most one: the term after a var's `=`
};

struct Item {
  enum class Kind : std::uint8_t {
    game,
    constant,
    set,
    agents,
    prop,
    var,
    action,
    define,
    kif,
    chance,
    percept,
    include,  // its one declaration's name is the path, whose span takes in the quotes
    // These three have a `node` and no declarations.
    bounds,
    assertion,
    rule,
  };
  Kind kind = Kind::rule;
  std::vector<Declaration> declarations;
  Node node;
  Span span;
  // For the printer; the parser leaves these two alone.
  bool starts_paragraph = false;
  std::vector<std::string> comments;  // each is printed above the item, after `// `
};

using File = std::vector<Item>;

// The text of a chain from its operand `first` to its operand `last`.
Span span_of_operands(const Node& chain, std::size_t first, std::size_t last);

// For building trees by hand.
Node make_integer(std::int64_t value);
Node make_name(std::string text, std::vector<Node> args = {});
Node make_node(Kind kind, std::vector<Node> args);
// `op` between all `args`. One argument is returned as it is, and an empty conjunction or
// disjunction is `true` or `false`.
Node make_chain(Operator op, std::vector<Node> args);
// A forall, exists, sum, count, minimum or maximum. Without binders, a forall or an exists is just
// its body.
Node make_binding(Kind kind, std::vector<Binder> binders, Node body);
Binder make_binder(const std::vector<std::string>& names, Node set);

}  // namespace gdlz::syntax
