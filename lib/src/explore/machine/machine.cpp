// The machine's part for stages, memory and the values of nodes.

#include "explore/machine/machine.hpp"

#include <algorithm>

#include "explore/machine/operators.hpp"
#include "source/diagnostic.hpp"

namespace gdlz::explore {
namespace {

constexpr std::uint64_t steps_per_instance = 24;
constexpr std::uint64_t most_constants_kept = 2'000'000;

}  // namespace

Machine::Machine(const game::Game& game, const Limits& limits)
    : game_(game),
      limits_(limits),
      pool_(game),
      compiler_(game, pool_),
      planner_(game, pool_, compiler_) {}

void Machine::set_state(std::size_t stage, const State& state) {
  if (stages_.size() <= stage) stages_.resize(stage + 1);
  stages_[stage].state = &state;
  stages_[stage].stamp = ++clock_;
  set_move(stage, nullptr);
  if (constants_kept_ > most_constants_kept) {
    constants_kept_ = 0;
    game_stamp_ = ++clock_;
  }
}

void Machine::set_move(std::size_t stage, const JointMove* joint) {
  stages_[stage].joint = joint;
  stages_[stage].is_open = false;
  path_stamp_ = ++clock_;
}

void Machine::leave_open(std::size_t stage) {
  set_move(stage, nullptr);
  stages_[stage].is_open = true;
}

void Machine::begin(std::size_t stage, Span place) {
  note_compiling();
  go_to(stage);
  place_ = place;
  if (std::exchange(looked_past_path_, false)) path_stamp_ = ++clock_;
  const std::uint64_t allowed = std::min(limits_.max_instances, std::uint64_t{1} << 56);
  stop_step_ = std::min(last_step_, steps_ + allowed * steps_per_instance);
  spend(2);
}

// Compiling is work too, and may have added registers.
void Machine::note_compiling() {
  if (pool_.size() == nodes_paid_) return;
  registers_.resize(pool_.register_count());
  steps_ += (pool_.size() - std::exchange(nodes_paid_, pool_.size())) * 20;
}

void Machine::stop() const {
  if (steps_ > last_step_) throw OutOfSteps{};
  throw limit_error(game_.source, place_, "the number of instances to try in one state",
                    limits_.max_instances, "--max-instances");
}

void Machine::go_to(std::size_t stage) {
  stage_ = stage;
  state_ = stages_[stage].state->data();
}

const JointMove* Machine::joint() {
  looked_past_path_ |= stages_[stage_].is_open;
  return stages_[stage_].joint;
}

Machine::Stamp Machine::stamp(Lifetime lifetime) const {
  if (lifetime == Lifetime::state) return stages_[stage_].stamp;
  return lifetime == Lifetime::move ? path_stamp_ : game_stamp_;
}

Machine::Memory& Machine::memory(Lifetime lifetime) {
  return lifetime == Lifetime::game ? constant_memory_ : stages_[stage_].memory;
}

Machine::Memo& Machine::memo(const Procedure& procedure) {
  auto& memos = memory(procedure.lifetime).memos;
  if (memos.size() <= procedure.number) memos.resize(procedure.number + 1);
  std::unique_ptr<Memo>& memo = memos[procedure.number];
  if (!memo) {
    memo = std::make_unique<Memo>(Memo{.inputs = TupleSet(procedure.inputs.size()),
                                       .rows = TupleSet(procedure.parameters.size())});
  }
  if (const Stamp now = stamp(procedure.lifetime); memo->stamp != now) {
    memo->stamp = now;
    memo->inputs.clear();
    memo->results.clear();
    memo->rows.clear();
    memo->fixed_point.clear();
  }
  return *memo;
}

Value Machine::compute(const Node& node) {
  const Nodes& args = node.args;
  ++steps_;
  switch (node.code) {
    case Code::all:
    case Code::any: {
      const bool decisive = node.code == Code::any;
      const std::uint64_t each = 1 + extra_steps_for_each(args);
      for (const Node* arg : args) {
        steps_ += each;
        if ((value(*arg) != 0) == decisive) return decisive;
      }
      return !decisive;
    }
    case Code::negation:
      return 1 - value(*args[0]);
    case Code::equal:
    case Code::not_equal:
    case Code::less:
    case Code::less_equal:
      return compare(node.code, value(*args[0]), value(*args[1]));
    case Code::in_range:
      return in_range(value(*args[0]), value(*args[1]), value(*args[2]), value(*args[3]));
    case Code::in_table:
      return locate(*node.table, args) >= 0;
    case Code::fluent: {
      const std::int64_t row = locate(*node.table, args);
      return row < 0 ? node.value : state_[node.id + row];
    }
    case Code::list_item:
    case Code::negate:
    case Code::opponent:
    case Code::abs:
      return checked(node, unary(game_, node, value(*args[0])));
    case Code::choose:
      return value(*args[value(*args[0]) != 0 ? 1 : 2]);
    case Code::primed:
      return primed(node);
    case Code::sum:
      return sum(node);
    case Code::call:
      return call(node);
    case Code::cached:
      return cached(node);
    case Code::initial:
      steps_ += game_.initial.size() / 16;
      return *stages_[stage_].state == game_.initial;
    case Code::does:
      return does(node);
    case Code::exists:
      return exists(node);
    case Code::next:
      return next(node);
    case Code::last_stage:
      return joint() == nullptr;
    default:
      return fold(node);
  }
}

Value Machine::checked(const Node& node, std::optional<Value> value) const {
  if (value) return *value;
  throw Error(Error::Kind::limit, game_.source, node.span,
              "the value of this term passes the limit of 64 bits",
              "no option raises this limit; end the game before its numbers grow so large");
}

Value Machine::fold(const Node& node) {
  steps_ += node.args.size() * (1 + extra_steps_for_each(node.args));
  Value result = value(*node.args[0]);
  for (std::size_t i = 1; i < node.args.size(); ++i) {
    result = checked(node, arithmetic(node.code, result, value(*node.args[i])));
  }
  return result;
}

// False when an argument is undefined.
bool Machine::load(const Nodes& args, Tuple& tuple) {
  steps_ += args.size();
  for (const Node* arg : args) {
    tuple.push_back(value(*arg));
    if (tuple.back() == undefined) return false;
  }
  return true;
}

std::int64_t Machine::locate(const Table& table, const Nodes& args) {
  constexpr std::size_t usual_width = 6;
  if (args.size() > usual_width) {
    Tuple tuple;
    return load(args, tuple) ? table.find(tuple.data()) : -1;
  }
  steps_ += args.size();
  Value tuple[usual_width] = {};
  for (std::size_t i = 0; i < args.size(); ++i) tuple[i] = value(*args[i]);
  return table.find(tuple);
}

Value Machine::primed(const Node& node) {
  if (joint() == nullptr) return node.value;
  const std::int64_t row = locate(*node.table, node.args);
  return row < 0 ? node.value : (*stages_[stage_ + 1].state)[node.id + row];
}

Value Machine::next(const Node& node) {
  if (joint() == nullptr) return 1;
  go_to(stage_ + 1);
  const Value result = value(*node.args[0]);
  go_to(stage_ - 1);
  return result;
}

Value Machine::cached(const Node& node) {
  std::vector<Cell>& cells = memory(node.lifetime).cells;
  if (cells.size() <= node.id) cells.resize(node.id + 1);
  const Stamp now = stamp(node.lifetime);
  if (cells[node.id].stamp == now) return cells[node.id].value;
  const Value result = value(*node.args[0]);
  cells[node.id] = {now, result};
  return result;
}

bool Machine::does(const Node& node) {
  const JointMove* played = joint();
  if (played == nullptr) return false;
  const auto agent = std::find(game_.movers.begin(), game_.movers.end(), value(*node.args[0]));
  if (agent == game_.movers.end()) return false;
  const Move& move = (*played)[agent - game_.movers.begin()];
  return move.action == node.id &&
         std::equal(move.arguments.begin(), move.arguments.end(), node.args.begin() + 1,
                    [&](Value argument, const Node* arg) { return argument == value(*arg); });
}

Value Machine::call(const Node& node) {
  Tuple arguments;
  if (!load(node.args, arguments)) return node.value;
  if (node.procedure == nullptr) {
    node.procedure = &planner_.procedure(node.id, Mode(node.args.size(), true));
    note_compiling();
  }
  return result(*node.procedure, arguments.data());
}

bool Machine::least_fixed_point(const Procedure& procedure, const Value* arguments) {
  Memo& known = memo(procedure);
  const auto body = [&](std::uint32_t instance) {
    spend(10);
    for (std::size_t i = 0; i < procedure.inputs.size(); ++i) {
      registers_[procedure.inputs[i]] = known.inputs.row(instance)[i];
    }
    return value(*procedure.body) != 0;
  };
  try {
    return known.fixed_point.holds(known.inputs.insert(arguments).first, body);
  } catch (...) {
    known.stamp = 0;  // a search that is cut short must leave nothing behind
    throw;
  }
}

Value Machine::result(Procedure& procedure, const Value* arguments) {
  spend(6);
  if (procedure.is_recursive) return least_fixed_point(procedure, arguments);
  if (const Procedure* listing = *procedure.listing) {
    const Memo& listed = memo(*listing);
    if (!listed.results.empty()) return listed.rows.find(arguments).has_value();
  }
  Memo& known = memo(procedure);
  if (const auto input = known.inputs.find(arguments)) return known.results[*input];
  for (std::size_t i = 0; i < procedure.inputs.size(); ++i) {
    registers_[procedure.inputs[i]] = arguments[i];
  }
  const Value found = value(*procedure.body);
  known.inputs.insert(arguments);
  known.results.push_back(found);
  constants_kept_ += procedure.lifetime == Lifetime::game ? 1 : 0;
  steps_ += 10;
  return found;
}

}  // namespace gdlz::explore
