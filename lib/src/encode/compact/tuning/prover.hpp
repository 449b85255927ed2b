#pragma once

#include <absl/container/node_hash_map.h>

#include <boost/container/small_vector.hpp>
#include <limits>
#include <map>

#include "encode/compact/datalog.hpp"

namespace gdlz::encode::compact {

// A state, and the joint move that is made in it.
struct Position {
  std::map<RelationId, Table> rows;  // of each fluent and each `does`
  std::size_t fluents = 0;
};

// Answers questions as ggp-base's prover does, and counts what they would cost it. That prover
// runs bodies left to right, and remembers each query until the question is answered, or for good
// if it is static. So a query is paid for once, however many rules read it.
class Prover {
 public:
  using Cost = std::int64_t;  // about a nanosecond
  struct Question;
  struct Query;

  // What some rules do themselves, and the queries that they leave to others.
  struct Trace {
    Cost cost = 0;
    std::vector<Query*> queries;
    Cost calls_in_prolog = 0;  // which remembers nothing
  };

  // A relation, and then a value or `open` for each argument.
  using Pattern = boost::container::small_vector<Value, 8>;
  static constexpr Value open = game::min_integer - 1;

  struct Query {  // NOLINT(bugprone-exception-escape): moving a small_vector may allocate
    Question* question = nullptr;
    Pattern pattern;
    Table answers;
    Trace trace;
    Cost cost_of_reading = 0;
    std::size_t readers = 0;
  };

  struct PatternHash {
    std::size_t operator()(const Pattern& pattern) const;
  };

  // Such as "what may this agent do?" It counts `weight` times.
  struct Question {
    const Position* position = nullptr;
    Cost weight = 1;
    absl::node_hash_map<Pattern, Query, PatternHash> queries;
    std::map<RelationId, std::vector<Query*>> by_relation;  // of helpers, and of what is asked
  };

  Prover(const Program& program, std::int64_t steps) : program_(program), steps_(steps) {}

  // Once there are none left, nothing more is answered.
  std::int64_t steps_left() const { return steps_; }

  // The relation's rows, or those that start with `agent`. Null if the steps ran out.
  Query* ask(Question& question, RelationId relation, Value agent = open);
  // The rules, as tried for each of `queries`. None if that costs more than `limit`.
  std::optional<Trace> trace(std::span<const Rule> rules, std::span<Query* const> queries,
                             Cost limit = std::numeric_limits<Cost>::max());

  // What the trace adds to all that is held, and what goes with it.
  static Cost hold(const Trace& trace);
  static Cost release(const Trace& trace);

 private:
  struct Attempt;

  Query* find(Question& question, const Pattern& pattern);
  bool derive(Query& query);
  void match(Query& query, const Table& rows);
  bool try_rule(const Rule& rule, const Query& query, Trace& trace, Rows* heads);
  bool prove(Attempt& attempt, std::size_t index);
  bool prove_for_each(Attempt& attempt, std::size_t index, const Query& query);
  void charge(Trace& trace, const Question& question, Cost cost);

  const Program& program_;
  Question static_;
  std::int64_t steps_;
  Cost allowance_ = 0;
  std::size_t depth_ = 0;
};

}  // namespace gdlz::encode::compact
