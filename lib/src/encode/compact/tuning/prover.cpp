#include "encode/compact/tuning/prover.hpp"

#include <algorithm>

namespace gdlz::encode::compact {
namespace {

using Cost = Prover::Cost;

// Fitted to the times of ggp-base; docs/tuning.md has the method.
constexpr Cost to_try_a_rule = 70;
constexpr Cost to_copy_an_argument = 125;
constexpr Cost to_enter_a_rule = 40;
constexpr Cost to_finish_a_rule = 70;
constexpr Cost to_compare = 150;
constexpr Cost to_call = 75;
constexpr Cost to_fill_an_argument = 85;
constexpr Cost to_call_with_variables = 300;
constexpr Cost to_read_an_answer = 130;
constexpr Cost to_carry_a_variable = 45;
constexpr Cost to_scan_a_row = 85;
constexpr Cost to_store_an_answer = 100;
// A helper carries its callers' variables too.
constexpr Cost variables_of_callers = 4;
// Only enough to keep Prolog from repeating a deep computation.
constexpr Cost of_a_call_in_prolog = 15;

// A static query scans its table the first time only. That is spread over this many calls.
constexpr double calls_in_a_match = 1e6;
constexpr Cost max_calls_in_prolog = 1'000'000;
constexpr std::size_t max_depth = 1000;
constexpr std::int64_t rows_in_a_step = 16;

Cost cost_of_copying(const Literal& literal) {
  return is_ground(literal) ? 0 : to_copy_an_argument * static_cast<Cost>(literal.args.size());
}

Cost cost_of_warming(const Relation& table, const Prover::Pattern& pattern) {
  double keys = 1;
  for (std::size_t i = 0; i < table.columns.size(); ++i) {
    if (pattern[i + 1] != Prover::open) keys *= table.columns[i].size();
  }
  const double rows = table.rows ? table.rows->size() : 0;
  return static_cast<Cost>(rows * to_scan_a_row * std::min(1.0, keys / calls_in_a_match));
}

}  // namespace

struct Prover::Attempt {
  const Rule& rule;
  Question& question;
  Trace& trace;
  Rows* heads;  // null if only the cost is wanted
  boost::container::small_vector<Value, 32> values;
  Cost bound = 0;  // how many of those are not open

  Value operator()(Argument argument) const {
    return argument.is_variable ? values[argument.variable()] : argument.value;
  }
};

std::size_t Prover::PatternHash::operator()(const Pattern& pattern) const {
  // Patterns are a few small numbers, for which one product each is enough.
  std::uint64_t hash = 0;
  for (const Value value : pattern) hash = (hash + value) * 0x9E3779B97F4A7C15;
  return hash ^ hash >> 32;
}

Prover::Query* Prover::ask(Question& question, RelationId relation, Value agent) {
  Pattern pattern(1 + program_[relation].columns.size(), open);
  pattern[0] = relation;
  if (agent != open) pattern[1] = agent;
  allowance_ = std::numeric_limits<Cost>::max();
  return find(question, pattern);
}

std::optional<Prover::Trace> Prover::trace(std::span<const Rule> rules,
                                           std::span<Query* const> queries, Cost limit) {
  allowance_ = limit;
  Trace all;
  for (const Query* query : queries) {
    for (const Rule& rule : rules) {
      if (!try_rule(rule, *query, all, nullptr)) return std::nullopt;
    }
  }
  return all;
}

Cost Prover::hold(const Trace& trace) {
  Cost cost = trace.cost;
  for (Query* query : trace.queries) cost += query->readers++ == 0 ? hold(query->trace) : 0;
  return cost;
}

Cost Prover::release(const Trace& trace) {
  Cost cost = trace.cost;
  for (Query* query : trace.queries) cost += --query->readers == 0 ? release(query->trace) : 0;
  return cost;
}

void Prover::charge(Trace& trace, const Question& question, Cost cost) {
  trace.cost += cost * question.weight;
  allowance_ -= cost * question.weight;
}

Prover::Query* Prover::find(Question& question, const Pattern& pattern) {
  if (const auto found = question.queries.find(pattern); found != question.queries.end())
    return &found->second;
  Query query{&question, pattern};
  const auto id = static_cast<RelationId>(pattern[0]);
  const Relation& relation = program_[id];
  if (relation.kind == RelationKind::table && relation.rows) {
    match(query, *relation.rows);
    query.cost_of_reading = cost_of_warming(relation, pattern);
  } else if (relation.kind == RelationKind::fluent || relation.kind == RelationKind::does) {
    const Position& position = *question.position;
    if (const auto rows = position.rows.find(id); rows != position.rows.end())
      match(query, rows->second);
    const Cost scanned =
        relation.kind == RelationKind::fluent ? position.fluents : relation.columns[0].size();
    charge(query.trace, question, to_scan_a_row * scanned);
  } else if (derive(query)) {
    query.cost_of_reading = of_a_call_in_prolog * query.trace.calls_in_prolog;
  } else {
    return nullptr;
  }
  charge(query.trace, question, to_store_an_answer * query.answers.size());
  Query* stored = &question.queries.emplace(pattern, std::move(query)).first->second;
  if (!relation.rules.empty()) question.by_relation[id].push_back(stored);
  return stored;
}

void Prover::match(Query& query, const Table& rows) {
  const Row given(query.pattern.data() + 1, query.pattern.size() - 1);
  const auto [first, last] = rows.starting_with({given.begin(), std::ranges::find(given, open)});
  const auto agree = [](Value wanted, Value cell) { return wanted == open || wanted == cell; };
  Rows found{given.size()};
  for (std::size_t row = first; row < last; ++row) {
    if (std::ranges::equal(given, rows[row], agree)) found.add(rows[row]);
  }
  steps_ -= 1 + static_cast<std::int64_t>(last - first) / rows_in_a_step;
  query.answers = Table(std::move(found));
}

bool Prover::derive(Query& query) {
  Rows heads{query.pattern.size() - 1};
  for (const Rule& rule : program_[query.pattern[0]].rules) {
    if (!try_rule(rule, query, query.trace, &heads)) return false;
  }
  query.answers = Table(std::move(heads));
  return true;
}

// Every rule is copied with fresh variables before its head is even looked at.
bool Prover::try_rule(const Rule& rule, const Query& query, Trace& trace, Rows* heads) {
  Cost cost = to_try_a_rule + cost_of_copying(rule.head);
  for (const Literal& literal : rule.body) cost += cost_of_copying(literal);
  charge(trace, *query.question, cost);
  steps_ -= 1 + static_cast<std::int64_t>(rule.body.size()) / rows_in_a_step;

  Attempt attempt{rule, *query.question, trace, heads};
  attempt.values.assign(rule.names.size(), open);
  if (is_derived(program_[rule.head.relation].kind)) attempt.bound = variables_of_callers;
  for (std::size_t i = 0; i < rule.head.args.size(); ++i) {
    const Argument argument = rule.head.args[i];
    const Value given = query.pattern[i + 1];
    if (given == open) continue;
    if (!argument.is_variable && argument.value != given) return steps_ > 0;
    if (!argument.is_variable) continue;
    attempt.values[argument.variable()] = given;
    ++attempt.bound;
  }
  charge(trace, attempt.question, to_enter_a_rule);
  return prove(attempt, 0);
}

// The body from `index` on, in every way. Says whether it got to the end of that.
bool Prover::prove(Attempt& attempt, std::size_t index) {
  if (--steps_ < 0 || allowance_ < 0 || depth_ > max_depth) return false;
  const bool is_done = index == attempt.rule.body.size();
  const Literal& literal = is_done ? attempt.rule.head : attempt.rule.body[index];
  Pattern pattern = {literal.relation};
  for (const Argument argument : literal.args) pattern.push_back(attempt(argument));
  if (is_done) {
    charge(attempt.trace, attempt.question, to_finish_a_rule);
    if (attempt.heads != nullptr) attempt.heads->add({pattern.data() + 1, literal.args.size()});
    return true;
  }

  ++depth_;
  bool finished = false;
  if (literal.relation == Program::distinct) {
    charge(attempt.trace, attempt.question, to_compare);
    finished = pattern[1] == pattern[2] || prove(attempt, index + 1);
  } else {
    const bool is_dynamic = program_[literal.relation].dynamic && attempt.question.position;
    Query* query = find(is_dynamic ? attempt.question : static_, pattern);
    if (query != nullptr && is_dynamic) attempt.trace.queries.push_back(query);
    finished = query != nullptr && prove_for_each(attempt, index, *query);
  }
  --depth_;
  return finished;
}

bool Prover::prove_for_each(Attempt& attempt, std::size_t index, const Query& query) {
  const Literal& literal = attempt.rule.body[index];
  boost::container::small_vector<std::size_t, 8> places;  // of the variables that this binds
  for (std::size_t i = 0; i < literal.args.size(); ++i) {
    if (query.pattern[i + 1] == open) places.push_back(i);
  }
  const Cost bound = attempt.bound + static_cast<Cost>(places.size());
  charge(attempt.trace, attempt.question,
         to_call + query.cost_of_reading + (places.empty() ? 0 : to_call_with_variables) +
             (is_ground(literal) ? 0 : to_fill_an_argument * literal.args.size()) +
             (to_read_an_answer + to_carry_a_variable * bound) * query.answers.size());
  Cost& calls = attempt.trace.calls_in_prolog;
  calls = std::min(calls + 1 + query.trace.calls_in_prolog, max_calls_in_prolog);
  if (literal.negated) return !query.answers.empty() || prove(attempt, index + 1);

  const Cost before = std::exchange(attempt.bound, bound);
  std::size_t used = 0;
  while (used < query.answers.size()) {
    const Row answer = query.answers[used++];
    for (const std::size_t i : places) attempt.values[literal.args[i].variable()] = answer[i];
    if (!prove(attempt, index + 1)) return false;
  }
  for (const std::size_t i : places) attempt.values[literal.args[i].variable()] = open;
  attempt.bound = before;
  return true;
}

}  // namespace gdlz::encode::compact
