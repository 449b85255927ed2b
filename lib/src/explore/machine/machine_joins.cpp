// The machine's part that runs the planner's steps.

#include <algorithm>

#include "explore/machine/machine.hpp"
#include "explore/machine/operators.hpp"
#include "source/diagnostic.hpp"

namespace gdlz::explore {
namespace {

constexpr std::uint64_t rows_stored_uncounted = 100'000;
constexpr auto stop_at_first = [] { return true; };

}  // namespace

bool Machine::exists(const Node& node) {
  if (node.query == nullptr) node.query = &planner_.query(*node.args[0], node.binds, {}, node.span);
  return run(*node.query->first, Sink(stop_at_first));
}

Value Machine::sum(const Node& node) {
  if (node.query == nullptr) {
    node.query = &planner_.query(*node.args[0], node.binds, node.binds, node.span);
  }
  Query& query = *node.query;
  query.seen.clear();
  Value total = 0;
  solve(query, [&] {
    if (query.may_repeat) {
      Tuple solution;
      for (const Register reg : query.wanted) solution.push_back(registers_[reg]);
      steps_ += 10;
      if (!query.seen.insert(solution.data()).second) return false;
    }
    total = checked(node, arithmetic(Code::add, total, value(*node.args[1])));
    return total == undefined;
  });
  return total;
}

// Adds the procedure's solutions to `rows`. False if it stopped because they are more than `most`.
bool Machine::collect(const Procedure& procedure, TupleSet& rows, std::uint64_t most) {
  Tuple row(procedure.parameters.size());
  std::uint64_t found = 0;
  most = std::min(most, limits_.max_instances);
  solve(*procedure.query, [&] {
    for (std::size_t i = 0; i < row.size(); ++i) row[i] = registers_[procedure.parameters[i]];
    rows.insert(row.data());
    steps_ += 8;
    return ++found > most;
  });
  constants_kept_ += procedure.lifetime == Lifetime::game ? found : 0;
  return found <= most;
}

void Machine::require_few_solutions(Query& query) {
  std::uint64_t found = 0;
  solve(query, [&] { return ++found > limits_.max_instances; });
  if (found <= limits_.max_instances) return;
  throw limit_error(game_.source, query.span, "the number of instances that hold in one state",
                    limits_.max_instances, "--max-instances");
}

Machine::Answers Machine::answers(Procedure& procedure, const Value* inputs) {
  spend(6);
  Memo& known = memo(procedure);
  std::optional<std::uint32_t> input = known.inputs.find(inputs);
  if (!input) {
    for (std::size_t i = 0; i < procedure.inputs.size(); ++i) {
      registers_[procedure.inputs[i]] = inputs[i];
    }
    // A search that is cut short must leave nothing behind.
    const Stamp valid = std::exchange(known.stamp, 0);
    // Counting is far quicker than storing, so a long listing is first held against the limit.
    if (!collect(procedure, known.rows, rows_stored_uncounted)) {
      require_few_solutions(*procedure.query);
      collect(procedure, known.rows, limits_.max_instances);
    }
    known.stamp = valid;
    input = known.inputs.insert(inputs).first;
    known.results.push_back(known.rows.size());
  }
  const auto end_of = [&](std::uint32_t i) { return static_cast<std::uint32_t>(known.results[i]); };
  return {&known.rows, *input == 0 ? 0 : end_of(*input - 1), end_of(*input)};
}

void Machine::plan(Step& step) {
  const std::size_t goals = step.agenda.goals.size();
  planner_.plan(step);
  steps_ += 200 + (40 + step.branches.size()) * goals;
  note_compiling();
}

// Returns true when the sink has stopped the search.
bool Machine::run(Step& step, Sink sink) {
  if (step.kind == Step::Kind::unplanned) plan(step);
  spend(2);
  for (const Node* test : step.tests) {
    steps_ += extra_steps_for_each(step.tests);
    if (value(*test) == 0) return false;
  }
  switch (step.kind) {
    case Step::Kind::once:
      return run(*step.next, Sink(stop_at_first)) && sink();
    case Step::Kind::assign: {
      const Value assigned = value(*step.keys[0]);
      return assigned != undefined && run_row(step, &assigned, sink);
    }
    case Step::Kind::range:
      return run_range(step, sink);
    case Step::Kind::rows:
      return run_rows(step, sink);
    case Step::Kind::move:
      return run_move(step, sink);
    case Step::Kind::call:
      return run_call(step, sink);
    case Step::Kind::split:
      return std::any_of(step.branches.begin(), step.branches.end(),
                         [&](Step* branch) { return run(*branch, sink); });
    default:
      return sink();
  }
}

bool Machine::run_row(const Step& step, const Value* row, Sink sink) {
  for (const Step::Binding& binding : step.bindings) {
    registers_[binding.target] = row[binding.column];
  }
  return run(*step.next, sink);
}

bool Machine::run_range(const Step& step, Sink sink) {
  const Value start = value(*step.goal->args[1]);
  const Value stride = value(*step.goal->args[3]);
  Value low = start;
  Value high = value(*step.goal->args[2]);
  if (!is_sound_range(low, high, stride)) return false;
  for (const Narrowing& narrowing : step.narrowings) {
    steps_ += 8;
    narrowing.apply([this](const Node& node) { return value(node); }, low, high);
    if (low > high) return false;
  }
  const auto offset = static_cast<std::uint64_t>(low) - static_cast<std::uint64_t>(start);
  const auto past =
      stride == 1 ? 0 : static_cast<Value>(offset % static_cast<std::uint64_t>(stride));
  if (past != 0 && __builtin_add_overflow(low, stride - past, &low)) return false;
  while (low <= high) {
    if (run_row(step, &low, sink)) return true;
    if (__builtin_add_overflow(low, stride, &low)) break;
  }
  return false;
}

bool Machine::run_rows(const Step& step, Sink sink) {
  const Table& table = *step.goal->table;
  const Value* truths = step.goal->code == Code::fluent ? state_ + step.goal->id : nullptr;
  const auto visit = [&](std::uint32_t row) {
    return (truths == nullptr || truths[row] != 0) && run_row(step, table.row(row), sink);
  };
  if (step.index == nullptr) {
    steps_ += table.size() / 4;
    for (std::uint32_t row = 0; row < table.size(); ++row) {
      if (visit(row)) return true;
    }
    return false;
  }
  Tuple key;
  if (!load(step.keys, key)) return false;
  const auto found = step.index->keys.find(key.data());
  if (!found) return false;
  const std::vector<std::uint32_t>& rows = step.index->rows[*found];
  steps_ += 2 + rows.size() / 4;
  return std::any_of(rows.begin(), rows.end(), visit);
}

bool Machine::run_move(const Step& step, Sink sink) {
  const JointMove* played = joint();
  if (played == nullptr) return false;
  for (std::size_t agent = 0; agent < played->size(); ++agent) {
    const Move& move = (*played)[agent];
    if (move.action != step.goal->id) continue;
    auto binding = step.bindings.begin();
    bool fits = true;
    for (std::size_t column = 0; fits && column <= move.arguments.size(); ++column) {
      const Value cell = column == 0 ? game_.movers[agent] : move.arguments[column - 1];
      if (binding != step.bindings.end() && binding->column == column) {
        registers_[binding++->target] = cell;
      } else {
        fits = value(*step.goal->args[column]) == cell;
      }
    }
    if (fits && run(*step.next, sink)) return true;
  }
  return false;
}

bool Machine::run_call(const Step& step, Sink sink) {
  Tuple inputs;
  if (!load(step.keys, inputs)) return false;
  const Answers found = answers(*step.procedure, inputs.data());
  for (std::uint32_t row = found.begin; row < found.end; ++row) {
    if (run_row(step, found.rows->row(row), sink)) return true;
  }
  return false;
}

}  // namespace gdlz::explore
