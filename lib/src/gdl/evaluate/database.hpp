#pragma once

#include <deque>
#include <map>
#include <vector>

#include "gdl/dependencies.hpp"
#include "gdl/evaluate/table.hpp"

namespace gdlz::gdl {

// The evaluator's data: the planner fills in the plans, and the solver the tables.

using Columns = std::vector<std::uint32_t>;

// A term of a rule, compiled for the place where it stands.
struct Pattern {
  enum Kind : std::uint8_t {
    constant,  // `value` is a ground term
    bound,     // `value` is a variable's slot, which has its term already
    free,      // the same, but matching fills the slot
    compound,  // `value` is the functor
  };
  Kind kind = constant;
  std::uint32_t value = 0;
  std::vector<Pattern> parts;
};

// What so many cells add to the work on a row: nothing, unless it is unusually wide.
constexpr std::size_t work_for_width(std::size_t cells) { return cells < 32 ? 0 : cells / 2; }

struct Query;

// The rows that a step has yet to try.
struct Cursor {
  const Table* table = nullptr;
  const Index* index = nullptr;  // leads from row to row; without one they are consecutive
  std::uint32_t row = 0;
  std::uint32_t end = 0;
};

// One literal of a plan.
struct Step {
  Query* query = nullptr;  // null for `distinct`, which compares its two keys
  bool negated = false;
  bool once = false;                                       // nothing after it reads what it binds
  std::vector<Pattern> keys;                               // for the query's columns
  std::vector<std::pair<std::uint32_t, Pattern>> matches;  // for the other columns
  std::uint32_t key_work = 1;                              // to look up a key
  std::uint32_t row_work = 1;                              // to match a row
  Cursor cursor;
  std::vector<TermId> key;
};

// A rule as nested loops. No plan runs within itself, so it holds its own variables.
struct Plan {
  std::vector<Pattern> entry;  // matched with what the plan is given: a key or a new row
  std::vector<Step> steps;
  std::vector<Pattern> head;
  std::size_t deciding_steps = 0;  // the steps after these do not change the head
  std::uint32_t entry_work = 1;    // to match the entry
  std::uint32_t origin = 0;
  std::vector<TermId> slots;
  std::vector<TermId> row;
};

// Guesses for one call.
struct Estimate {
  double answers = 0;
  double cost = 0;
};

// How long a predicate's rows stay true.
enum Lifetime : std::uint8_t { for_game, for_state, for_move, lifetime_count };

struct Predicate;

// A predicate with some columns given.
struct Query {
  Predicate* predicate = nullptr;
  Columns columns;
  Index index;  // over the predicate's table
  // If some of the columns are pivots: the query for just those, and their places in a key.
  Query* by_pivots = nullptr;
  Columns pivot_places;
  std::vector<TermId> pivot_key;

  // To derive the answers for one key at a time:
  bool planned = false;
  std::vector<Plan> plans;
  Estimate estimate;
  std::uint64_t epoch = 0;
  Table keys;
  Table answers;
  std::vector<std::uint32_t> answer_ends;  // by key
};

// A plan that starts from a new row of a recursive predicate.
struct Trigger {
  Predicate* head = nullptr;
  Plan plan;
};

struct Predicate {
  enum Mode : std::uint8_t {
    stored,     // facts, or a part of the state or the move
    on_demand,  // derived for the keys asked for, or whole if no column is given
    whole,      // derived whole, or all its rows with given `pivots`
  };
  Mode mode = stored;
  Lifetime lifetime = for_game;
  const Relation* relation = nullptr;  // none for the fluents of one name
  Table table;
  std::uint64_t epoch = 0;  // when the table was filled
  std::map<Columns, Query> queries;
  std::vector<Trigger> triggers;
  bool planned = false;  // its recursive rules have become triggers
  // The columns that its recursion passes on unchanged. Rows that differ there have nothing to do
  // with each other, so they can be derived apart.
  Columns pivots;
  std::uint64_t started = 0;            // when the table was last cleared
  bool growing = false;                 // it is on its way to a fixed point
  std::vector<double> distinct_values;  // by column, of a stored predicate; counted when needed

  Query& query(const Columns& columns);
};

// A literal's predicate and its terms for the columns.
struct Call {
  Predicate* predicate = nullptr;  // null for `distinct`
  std::vector<TermId> arguments;
  bool negated = false;
};

// A prepared program with a predicate for each relation. `(true (cell ?x ?y))` reads a predicate
// of its own with two columns, so that those can be indexed.
class Database {
 public:
  Database(Program source_program, const Limits& limits);
  Database(const Database&) = delete;
  Database& operator=(const Database&) = delete;

  Predicate* find(TermId name, std::size_t arity);
  Predicate& operator[](RelationId id) { return predicates_[id]; }
  Call call(Literal literal);
  // The rule's literals that read the component of its head.
  std::vector<const Literal*> recursive_calls(const Rule& rule) const;
  // Throws a limit Error when rules have been planned in far more ways than real ones need.
  void charge_plan(const Rule& rule);
  void load_state(Row fluents);
  void load_moves(Row roles, Row moves);
  // Whole predicates that cut the chains of calls short if they are derived first, in this order.
  const std::vector<Predicate*>& cut_points() const { return cut_points_; }

  Program program;
  const Dependencies dependencies;

 private:
  void add_predicate(const Relation& relation);
  void add_fluent_predicates(const Rule& rule);
  Columns find_pivots(const Relation& relation) const;
  void cut_call_chains();

  std::uint64_t max_instances_;
  std::uint64_t room_for_plans_;
  std::deque<Predicate> predicates_;  // by RelationId
  std::map<std::pair<TermId, std::size_t>, Predicate> fluents_;
  std::vector<Predicate*> cut_points_;
};

}  // namespace gdlz::gdl
