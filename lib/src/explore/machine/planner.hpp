#pragma once

#include <deque>
#include <map>
#include <vector>

#include "explore/machine/compiler.hpp"
#include "explore/machine/narrowing.hpp"

namespace gdlz::explore {

// What is left to do at some point of a plan.
struct Agenda {
  Query* query = nullptr;
  Nodes goals;
  Registers open;          // those with no value yet
  bool needs_one = false;  // one solution is as good as all
  int splits = 0;
};

// One step of a join. It is planned when it is first reached, so a plan costs no more than its run.
struct Step {
  enum class Kind : std::uint8_t {
    unplanned,
    solution,
    once,    // the rest is only a test
    assign,  // target = keys[0]
    range,   // target over the range of `goal`, narrowed
    rows,    // the rows of the table of `goal`; for a proposition, the true ones
    move,    // the moves that were played
    call,    // the answers of `procedure`
    split,   // each of `branches`
  };
  struct Binding {
    std::size_t column;
    Register target;
  };

  Kind kind = Kind::unplanned;
  Nodes tests;  // come first
  const Node* goal = nullptr;
  Nodes keys;  // the arguments of `goal` that are known
  Mode mode;
  std::vector<Binding> bindings;
  const Table::Index* index = nullptr;
  Procedure* procedure = nullptr;
  std::vector<Narrowing> narrowings;
  Step* next = nullptr;
  std::vector<Step*> branches;
  Agenda agenda;  // until it is planned
};

// A search for the values of `wanted` that satisfy a formula.
struct Query {
  Step* first = nullptr;
  Registers wanted;
  bool may_repeat = false;  // a solution; right before the first one is found
  TupleSet seen;            // for a caller that must count each once
  Span span;
};

// A relation, compiled for calls that know the arguments in `mode`.
struct Procedure {
  std::uint32_t number = 0;
  std::uint32_t relation = 0;
  Lifetime lifetime = Lifetime::game;
  bool is_recursive = false;  // then all arguments are known
  Registers parameters;
  Registers inputs;
  const Node* body = nullptr;
  Query* query = nullptr;               // unless all are known
  Procedure* const* listing = nullptr;  // points to the one that knows none, once there is one
};

// Orders the parts of a formula so that each binds names by matching, with the fewest answers
// first.
class Planner {
 public:
  Planner(const game::Game& game, NodePool& pool, Compiler& compiler)
      : game_(game), pool_(pool), compiler_(compiler) {}

  Query& query(const Node& formula, Registers open, Registers wanted, Span span);
  Procedure& procedure(std::uint32_t relation, const Mode& mode);
  void plan(Step& step);

 private:
  Step* later(Agenda agenda);
  void split(Step& step, const Agenda& rest);
  void range(Step& step, Register target, Agenda& agenda);
  void match(Step& step, Agenda& agenda);

  const game::Game& game_;
  NodePool& pool_;
  Compiler& compiler_;
  std::deque<Step> steps_;
  std::deque<Query> queries_;
  std::map<std::pair<std::uint32_t, Mode>, Procedure> procedures_;
  std::map<std::uint32_t, Procedure*> listings_;
};

}  // namespace gdlz::explore
