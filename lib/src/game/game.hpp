#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "game/expr.hpp"
#include "source/source.hpp"

namespace gdlz::game {

struct Local {
  std::string name;
  Span span;
  Type type = Type::integer;
};

struct List {
  std::string name;
  std::vector<Value> items;
};

// A name with parameters. A tuple of arguments is in the family when each binder's set holds it.
struct Family {
  std::string name;
  Span span;
  std::vector<Binder> binders;
  std::vector<LocalId> parameters;  // the binders' locals, in order
};

// A `prop` or a `var`. Instance i is slot `first_slot + i` of a State.
struct Fluent : Family {
  Type type = Type::formula;  // `formula` for a prop
  Set instances;              // the tuples of arguments, last index fastest
  std::size_t first_slot = 0;
  std::vector<Set> ranges;  // one for each instance of a var; none for an unbounded var

  bool is_prop() const { return type == Type::formula; }
  bool is_unbounded() const { return !is_prop() && ranges.size() != instances.size(); }
};

// An action's instances are not listed: there may be very many.
struct Action : Family {};

struct Percept : Family {};

struct Definition : Family {
  ExprPtr body;
  // The body calls this definition, which means the least fixed point. Such a call stands only
  // under `&`, `|`, `forall`, `exists` and on the right of `->`. The body reads the state or the
  // move, since the checker works out a recursion that does not.
  bool is_recursive = false;
};

// A value for each slot. A proposition is 0 or 1.
using State = std::vector<Value>;

// A bare formula of the file, whole.
struct Rule {
  ExprPtr formula;
  Span span;
};

// One head of a rule: for all `binders`, if all `conditions` hold, then the head does.
// What a rule says of the initial state is in Game::initial instead.
struct Clause {
  enum class Kind {
    legal,     // action `id`; args[0] is the mover, and the action's arguments follow
    terminal,  //
    wins,      // args[0] is the agent
    score,     // args[0] is the agent, who gets `value`
    effect,    // fluent `id` at `args` becomes `value`, which for a prop is a formula
    sees,      // percept `id`; args[0] is the agent, and the percept's arguments follow
  };
  Kind kind = Kind::terminal;
  std::vector<Binder> binders;
  std::vector<ExprPtr> conditions;
  std::uint32_t id = 0;
  std::vector<ExprPtr> args;  // read in the current state and with no prime, like `value`
  ExprPtr value;
  std::size_t rule = 0;  // in Game::rules
  Span span;             // of the head
};

struct Assertion {
  ExprPtr formula;  // closed
  Span span;
  bool implied = false;  // by a rule's `<->`
};

struct Table;  // game/check/tables.hpp

// A checked game: names resolved, types checked and rules classified. Quantifiers are kept.
struct Game {
  SourcePtr source;
  std::string title;
  std::vector<std::string> settings;  // that replaced its own, as options: `-D k=3`
  std::vector<std::string> symbols;   // by symbol_index; agents are symbols
  std::vector<Value> agents;          // in role order
  std::optional<Value> chance;        // a symbol that stands only as args[0] of `legal` and `does`
  std::vector<Value> movers;          // who makes a joint move: the agents, and then chance
  std::optional<Set> bounds;
  std::map<std::string, Value> constants;
  std::map<std::string, Set> sets;
  // From `kif name = "text";`: how another rulesheet spells a symbol, an action or a percept.
  std::map<std::string, std::string> spellings;
  std::vector<List> lists;
  // Nested and keyed constants, for the checker. Expressions read them as lists and definitions.
  std::map<std::string, std::shared_ptr<const Table>> tables;
  std::vector<Local> locals;
  std::vector<Fluent> fluents;  // in the order declared
  std::vector<Action> actions;
  std::vector<Percept> percepts;
  std::vector<Definition> definitions;  // each calls only earlier ones, and perhaps itself
  std::vector<Rule> rules;
  std::vector<Clause> clauses;
  std::vector<Assertion> assertions;
  State initial;
};

// A value as GDLZ writes it: `-3` or `white`.
std::string show(const Game& game, Value value);
// `name(1, white)`, or just `name`.
std::string show(const Game& game, const std::string& name, std::span<const Value> arguments);

bool has_score_rules(const Game& game);
bool has_recursion(const Game& game);
// The instances of all integer variables: what `<t, ...>` gives values to.
std::uint64_t count_integer_variables(const Game& game);
// All that a bound name may not hide.
std::vector<std::string> declared_names(const Game& game);

}  // namespace gdlz::game
