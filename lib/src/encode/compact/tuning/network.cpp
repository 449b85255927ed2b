#include "encode/compact/tuning/network.hpp"

#include <algorithm>

namespace gdlz::encode::compact {
namespace {

// What Sancho spends on other things, in events.
constexpr double events_of_a_move = 60;
constexpr double events_of_a_changed_gate = 3;
constexpr double events_of_a_changed_fluent = 4;

const Table& rows_in(const Position& position, RelationId id) {
  static const Table none;
  const auto found = position.rows.find(id);
  return found == position.rows.end() ? none : found->second;
}

double count_changes(const Table& before, const Table& after) {
  const auto kept = std::ranges::count_if(after, [&](Row row) { return before.contains(row); });
  return before.size() + after.size() - 2.0 * kept;
}

// The fluent that changes with nearly every move and comes back, if there is one.
std::optional<RelationId> find_turn_marker(const Program& program,
                                           std::span<const Position> moves) {
  for (const RelationId id : program.in_use(RelationKind::fluent)) {
    if (product_size(program[id].columns) > 2) continue;
    std::size_t changes = 0;
    for (std::size_t i = 1; i < moves.size(); ++i)
      changes += rows_in(moves[i - 1], id) != rows_in(moves[i], id) ? 1 : 0;
    if (2 * changes > moves.size()) return id;
  }
  return std::nullopt;
}

}  // namespace

// One rule's body and head, as signals.
class Network::Circuit {  // NOLINT(bugprone-exception-escape): as for Signal
 public:
  Signals inputs;
  Variables head;
  std::vector<double> sizes;  // of the variables' domains

  double instances(const Signals& signals) const {
    double count = combinations(variables_in(signals, [](const Signal&) { return true; }));
    for (const Signal& signal : signals) count *= signal.share;
    return std::max(count, 1.0);
  }

  // The head's signal. Adds what the gates cost.
  Signal wire(NetworkCost& cost) {
    while (inputs.size() <= Thresholds::long_body && condense_first(cost)) {
    }
    return join(inputs, head, cost);
  }

 private:
  static Variables variables_in(const Signals& signals, const auto& is_chosen,
                                Variables found = {}) {
    for (const Signal& signal : signals) {
      if (is_chosen(signal))
        found.insert(found.end(), signal.variables.begin(), signal.variables.end());
    }
    std::ranges::sort(found);
    found.erase(std::unique(found.begin(), found.end()), found.end());
    return found;
  }

  double combinations(const Variables& variables) const {
    double count = 1;
    for (const Variable variable : variables) count *= sizes[variable];
    return count;
  }

  // An AND for each instance, and an OR of them for each head.
  Signal join(const Signals& signals, const Variables& kept, NetworkCost& cost) const {
    const auto is_dynamic = [](const Signal& signal) { return signal.dynamic; };
    const double gates =
        std::min(instances(signals), combinations(variables_in(signals, is_dynamic, kept)));
    Signal out{.sentences = std::min(gates, combinations(kept)), .variables = kept};
    out.share = out.sentences / combinations(kept);
    int wires = 0;
    for (const Signal& signal : signals) {
      if (!signal.dynamic) continue;
      ++wires;
      cost.events += gates * signal.rate;
      out.rate = out.rate * signal.density + out.density * signal.rate;
      out.density *= signal.density;
    }
    out.dynamic = wires > 0;
    if (!out.dynamic) return out;
    if (wires > 1) cost += {gates, gates * out.rate * events_of_a_changed_gate};
    const double fan_in = gates / out.sentences;
    if (fan_in > 1) {
      const double others_false = 1 / (1 + (fan_in - 1) * out.density);
      out.rate *= fan_in * others_false * others_false;
      out.density *= fan_in * others_false;
      cost += {out.sentences, out.sentences * out.rate * events_of_a_changed_gate};
    }
    cost.components += out.sentences;
    return out;
  }

  // The wires that ggp-base's builder expects. It tries every value of each variable that no table
  // gives as a function of the others, so it takes sparse relations for far larger than they are.
  double expected_wires(const Signals& signals) const {
    Variables tried = variables_in(signals, [](const Signal&) { return true; });
    for (const Signal& table : signals) {
      if (table.dynamic || table.test || table.variables.size() < 2) continue;
      auto result = tried.end();
      for (const Variable variable : table.variables) {
        const auto at = std::ranges::find(tried, variable);
        if (at != tried.end() && table.share * sizes[variable] < 1.001 &&
            (result == tried.end() || sizes[variable] > sizes[*result]))
          result = at;
      }
      if (result != tried.end()) tried.erase(result);
    }
    return combinations(tried) * (signals.size() > 1 ? signals.size() + 1 : 1);
  }

  bool condense_first(NetworkCost& cost) {
    std::vector<bool> tried(sizes.size());
    for (const Signal& input : inputs) {
      for (const Variable variable : input.variables) {
        if (!tried[variable] && condense(variable, cost)) return true;
        tried[variable] = true;
      }
    }
    return false;
  }

  // The builder makes a helper of the literals with one variable, if it expects fewer wires.
  bool condense(Variable variable, NetworkCost& cost) {
    const auto has_it = [&](const Signal& signal) {
      return std::ranges::count(signal.variables, variable) > 0;
    };
    if (std::ranges::count(head, variable) > 0) return false;
    if (std::ranges::all_of(inputs, has_it)) return false;
    Signals part;
    Signals rest;
    part.reserve(inputs.size());
    rest.reserve(inputs.size());
    for (const Signal& signal : inputs) (has_it(signal) ? part : rest).push_back(signal);
    const auto any = [](const Signal&) { return true; };
    Variables kept = variables_in(part, [](const Signal& s) { return !s.test; });
    if (kept != variables_in(part, any)) return false;
    const Variables outside = variables_in(rest, any, head);
    const auto is_inside = [&](Variable own) { return !std::ranges::binary_search(outside, own); };
    kept.erase(std::remove_if(kept.begin(), kept.end(), is_inside), kept.end());
    NetworkCost own;
    rest.push_back(join(part, kept, own));
    if (expected_wires(part) + expected_wires(rest) >= expected_wires(inputs)) return false;
    cost += own;
    inputs = std::move(rest);
    return true;
  }
};

Network::Network(const Program& program, const Playouts& playouts)
    : program_(program), uses_(program.count_uses()) {
  if (!playouts.moves.empty()) observe(playouts);
}

// Sancho has a network for each value of the turn marker, and so a position is compared with the
// last one of the same turn.
void Network::observe(const Playouts& playouts) {
  const std::vector<RelationId> order = program_.in_use();
  const double moves = playouts.moves.size();
  const std::optional<RelationId> marker = find_turn_marker(program_, playouts.moves);
  std::map<Table, const Position*> last;
  for (const Position& position : playouts.moves) {
    const Position*& before = last[marker ? rows_in(position, *marker) : Table()];
    for (const RelationId id : order) {
      const RelationKind kind = program_[id].kind;
      if (kind != RelationKind::fluent && kind != RelationKind::does) continue;
      true_rows_[id] += rows_in(position, id).size() / moves;
      if (before)
        changed_rows_[id] += count_changes(rows_in(*before, id), rows_in(position, id)) / moves;
    }
    before = &position;
  }

  ends_in_a_move_ = playouts.ends.size() / moves;
  only_for_goals_.insert(order.begin(), order.end());
  for (auto id = order.rbegin(); id != order.rend(); ++id) {
    const RelationKind kind = program_[*id].kind;
    if (is_asked(kind) && kind != RelationKind::goal) only_for_goals_.erase(*id);
    if (only_for_goals_.contains(*id)) continue;
    for (const Rule& rule : program_[*id].rules) {
      for (const Literal& literal : rule.body) only_for_goals_.erase(literal.relation);
    }
  }
}

const Network::Signal& Network::signal(RelationId id) {
  // A recursive call finds the entry that is made here.
  const auto [entry, is_new] = signals_.try_emplace(id);
  Signal& own = entry->second;
  if (!is_new) return own;
  const Relation& relation = program_[id];
  const double all = std::max(product_size(relation.columns), 1.0);
  double sentences = relation.rows ? relation.rows->size() : all;
  own = {.sentences = sentences, .density = 0.5, .dynamic = relation.dynamic};
  double true_rows = true_rows_[id];
  double changed_rows = changed_rows_[id];
  double heads = 0;
  for (const Rule& rule : relation.rules) {
    NetworkCost ignored;
    const Signal head = circuit_of(rule).wire(ignored);
    heads += head.sentences;
    true_rows += head.sentences * head.density;
    changed_rows += head.sentences * head.rate;
  }
  for (RelationId other = 0; relation.kind == RelationKind::does && other < program_.size();
       ++other) {
    if (program_[other].kind == RelationKind::input && program_[other].subject == id &&
        !program_[other].rules.empty())
      heads = signal(other).sentences;
  }
  own.sentences = sentences = std::max(heads > 0 ? std::min(heads, sentences) : sentences, 1.0);
  own.share = std::min(sentences / all, 1.0);
  own.density = std::min(true_rows / sentences, 1.0);
  own.rate = std::min(changed_rows / sentences, 1.0);
  return own;
}

Network::Circuit Network::circuit_of(const Rule& rule) {
  const auto variables_in = [](const Literal& literal) {
    const std::vector<Variable> own = variables_of(literal);
    return Variables(own.begin(), own.end());
  };
  Circuit circuit{.head = variables_in(rule.head)};
  circuit.inputs.reserve(rule.body.size());
  circuit.sizes.assign(rule.names.size(), 1);
  if (const auto domains = find_domains(program_, rule, 0)) {
    for (const Variable variable : variables_of(rule))
      circuit.sizes[variable] = std::max<double>((*domains)[variable].size(), 1);
  }
  for (const Literal& literal : rule.body) {
    Signal& input = circuit.inputs.emplace_back(signal(literal.relation));
    input.variables = variables_in(literal);
    input.test = is_test(literal);
    if (input.test || input.variables.empty()) input.share = 1;
    if (literal.negated) input.density = 1 - input.density;
  }
  return circuit;
}

double Network::assignments(const Rule& rule) {
  const Circuit circuit = circuit_of(rule);
  return circuit.instances(circuit.inputs);
}

NetworkCost Network::cost_of(const Rule& rule) {
  NetworkCost cost;
  circuit_of(rule).wire(cost);
  if (only_for_goals_.contains(rule.head.relation)) cost.events *= ends_in_a_move_;
  return cost;
}

NetworkCost Network::cost_with_helpers(std::span<const Rule> rules) {
  NetworkCost cost;
  std::set<RelationId> helpers;
  for (const Rule& rule : rules) {
    cost += cost_of(rule);
    for (const Literal& literal : rule.body) {
      const RelationId id = literal.relation;
      const bool is_new = id >= uses_.size();
      if (is_new && only_for_goals_.contains(rule.head.relation)) only_for_goals_.insert(id);
      if (is_new || uses_[id] == 1) helpers.insert(id);
    }
  }
  for (const RelationId id : helpers) {
    const auto [entry, is_new] = helper_costs_.try_emplace(id);
    if (is_new) entry->second = cost_with_helpers(program_[id].rules);
    cost += entry->second;
  }
  return cost;
}

NetworkCost Network::total() {
  NetworkCost cost{.events = events_of_a_move};
  for (const RelationId id : program_.in_use()) {
    const Relation& relation = program_[id];
    // A fluent has a proposition and a transition, and a move has a proposition.
    if (relation.kind == RelationKind::fluent)
      cost += {2 * sentences(id), changed_rows_[id] * events_of_a_changed_fluent};
    if (relation.kind == RelationKind::does) cost.components += sentences(id);
    for (const Rule& rule : relation.rules) cost += cost_of(rule);
  }
  return cost;
}

}  // namespace gdlz::encode::compact
