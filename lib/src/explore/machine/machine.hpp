#pragma once

#include <boost/container/small_vector.hpp>
#include <limits>
#include <vector>

#include "explore/machine/planner.hpp"
#include "explore/move.hpp"
#include "game/fixed_point.hpp"

namespace gdlz::explore {

// Thrown when the steps that `Machine::allow_steps` gave are spent. Searches catch it.
struct OutOfSteps {};

// A reference to what is called for each solution, and returns true to stop the search.
class Sink {
 public:
  template <class Visit>
  explicit Sink(const Visit& visit)
      : visit_(&visit),
        call_([](const void* each) { return (*static_cast<const Visit*>(each))(); }) {}

  bool operator()() const { return call_(visit_); }

 private:
  const void* visit_;
  bool (*call_)(const void*);
};

// Runs nodes at the stages of a path, and remembers the values of relations at each.
class Machine {
 public:
  // The answers to a call: rows `begin` to `end`, with all the relation's arguments.
  struct Answers {
    const TupleSet* rows;
    std::uint32_t begin;
    std::uint32_t end;
  };

  Machine(const game::Game& game, const Limits& limits);

  const Limits& limits() const { return limits_; }
  NodePool& pool() { return pool_; }
  Compiler& compiler() { return compiler_; }
  Planner& planner() { return planner_; }

  // States and moves are not copied. A stage with a new state has no move: it is the last.
  void set_state(std::size_t stage, const State& state);
  void set_move(std::size_t stage, const JointMove* joint);
  // The path goes on from this stage by a move that is not chosen yet.
  void leave_open(std::size_t stage);
  // Whether the last question needed that move, so that its answer means nothing.
  bool looked_past_path() const { return looked_past_path_; }

  // Starts a question at a stage. `place` is blamed if it takes too long.
  void begin(std::size_t stage, Span place);
  void set_register(Register reg, Value value) { registers_[reg] = value; }
  Value value(const Node& node) {
    if (node.code > Code::slot) return compute(node);
    if (node.code == Code::slot) return state_[node.id];
    return node.code == Code::local ? registers_[node.id] : node.value;
  }
  // The row of the table at the arguments, or -1.
  std::int64_t locate(const Table& table, const Nodes& args);
  // Calls `visit` with the registers set to each solution, until it returns true.
  template <class Visit>
  void solve(Query& query, const Visit& visit) {
    run(*query.first, Sink(visit));
  }
  Answers answers(Procedure& procedure, const Value* inputs);
  Value result(Procedure& procedure, const Value* arguments);

  std::uint64_t steps() const { return steps_; }
  void allow_steps(std::uint64_t steps) { last_step_ = steps_ + steps; }
  // For work outside the machine, which belongs to no question.
  void charge(std::uint64_t steps) {
    steps_ += steps;
    if (steps_ > last_step_) throw OutOfSteps{};
  }
  void spend(std::uint64_t steps) {
    steps_ += steps;
    if (steps_ > stop_step_) stop();
  }

 private:
  using Tuple = boost::container::small_vector<Value, 8>;
  using Stamp = std::uint64_t;

  struct Cell {
    Stamp stamp = 0;
    Value value = 0;
  };
  struct Memo {
    Stamp stamp = 0;
    TupleSet inputs;
    std::vector<Value> results;  // for each input its value, or the end of its rows
    TupleSet rows;
    game::FixedPoint fixed_point;  // in place of `results`, for a recursive definition
  };
  struct Memory {
    std::vector<Cell> cells;
    std::vector<std::unique_ptr<Memo>> memos;
  };
  struct Stage {
    const State* state = nullptr;
    const JointMove* joint = nullptr;
    bool is_open = false;
    Stamp stamp = 0;
    Memory memory;
  };

  // The nodes of a very long formula do not fit the cache, so each of its parts costs more.
  static std::uint64_t extra_steps_for_each(const Nodes& parts) {
    return parts.size() < 10'000 ? 0 : 12;
  }

  Value compute(const Node& node);
  Value fold(const Node& node);
  Value checked(const Node& node, std::optional<Value> value) const;
  Value primed(const Node& node);
  Value next(const Node& node);
  Value cached(const Node& node);
  Value call(const Node& node);
  bool least_fixed_point(const Procedure& procedure, const Value* arguments);
  Value sum(const Node& node);
  bool exists(const Node& node);
  bool does(const Node& node);
  bool load(const Nodes& args, Tuple& tuple);
  const JointMove* joint();
  void go_to(std::size_t stage);
  Stamp stamp(Lifetime lifetime) const;
  Memory& memory(Lifetime lifetime);
  Memo& memo(const Procedure& procedure);
  [[noreturn]] void stop() const;

  bool collect(const Procedure& procedure, TupleSet& rows, std::uint64_t most);
  void require_few_solutions(Query& query);
  bool run(Step& step, Sink sink);
  void plan(Step& step);
  void note_compiling();
  bool run_range(const Step& step, Sink sink);
  bool run_rows(const Step& step, Sink sink);
  bool run_move(const Step& step, Sink sink);
  bool run_call(const Step& step, Sink sink);
  bool run_row(const Step& step, const Value* row, Sink sink);

  const game::Game& game_;
  Limits limits_;
  NodePool pool_;
  Compiler compiler_;
  Planner planner_;

  std::vector<Value> registers_;
  std::vector<Stage> stages_;
  std::size_t stage_ = 0;
  const Value* state_ = nullptr;
  Memory constant_memory_;
  std::uint64_t constants_kept_ = 0;
  Stamp clock_ = 1;
  Stamp game_stamp_ = 1;
  Stamp path_stamp_ = 1;
  bool looked_past_path_ = false;

  Span place_;
  std::size_t nodes_paid_ = 0;
  std::uint64_t steps_ = 0;
  std::uint64_t last_step_ = std::numeric_limits<std::uint64_t>::max();
  std::uint64_t stop_step_ = last_step_;
};

}  // namespace gdlz::explore
