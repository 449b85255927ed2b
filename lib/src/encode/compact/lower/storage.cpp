#include "encode/compact/lower/storage.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace gdlz::encode::compact {
namespace {

// Each instance's arguments, and then each of the values that `values_of` gives for it.
template <class ValuesOf>
Table with_values(const game::Fluent& fluent, const ValuesOf& values_of) {
  Rows rows{fluent.parameters.size() + 1};
  for (std::uint64_t i = 0; i < fluent.instances.size(); ++i) {
    std::vector<Value> row = fluent.instances.row(i);
    row.push_back(0);
    for (const Value value : values_of(i)) {
      row.back() = value;
      rows.add(row);
    }
  }
  return Table(std::move(rows));
}

}  // namespace

bool is_rectangular(const game::Set& instances) {
  double product = 1;
  for (std::size_t i = 0; i < instances.width(); ++i) product *= Values::of(instances, i).size();
  return product == instances.size();
}

Table initially_true(const game::Game& game, const game::Fluent& fluent) {
  Rows rows{fluent.parameters.size()};
  for (std::uint64_t i = 0; i < fluent.instances.size(); ++i) {
    if (game.initial[fluent.first_slot + i] != 0) rows.add(fluent.instances.row(i));
  }
  return Table(std::move(rows));
}

Storage::Storage(ProgramBuilder& builder, const Draft& draft, const StorageChoices& choices)
    : builder_(builder), draft_(draft), stores_(draft.game.fluents.size()) {
  std::vector<bool> changes(stores_.size());
  for (const game::Clause& clause : draft.game.clauses) {
    if (clause.kind == game::Clause::Kind::effect) changes[clause.id] = true;
  }
  for (std::uint32_t id = 0; id < stores_.size(); ++id) {
    const game::Fluent& fluent = draft.game.fluents[id];
    if (fluent.instances.empty() ||
        (!changes[id] && (fluent.is_prop() || is_rectangular(fluent.instances)))) {
      add_table(id);
    } else if (fluent.is_prop()) {
      add_proposition(id, choices.cycles.contains(id));
    } else {
      add_variable(id, choices);
    }
  }
  if (!choices.reached.states) return;
  Nodes slots;
  for (const auto& [id, instance] : choices.reached.slots)
    slots.push_back(read_instance(id, instance));
  builder.graph.set_states({slots, *choices.reached.states});
}

void Storage::add_table(std::uint32_t id) {
  const game::Game& game = draft_.game;
  const game::Fluent& fluent = game.fluents[id];
  const auto initial_value = [&](std::uint64_t i) {
    return std::vector{game.initial[fluent.first_slot + i]};
  };
  tables_[id] =
      builder_.program.add({.name = draft_.names.fluent(id), .named = true, .total = true});
  builder_.program.set_rows(tables_[id], fluent.is_prop() ? initially_true(game, fluent)
                                                          : with_values(fluent, initial_value));
}

Relation& Storage::add_store(std::uint32_t id, const std::string& name, Value worth,
                             const Values* values) {
  const game::Set& instances = draft_.game.fluents[id].instances;
  std::vector<Values> columns;
  for (std::size_t i = 0; i < instances.width(); ++i) columns.push_back(Values::of(instances, i));
  if (values != nullptr) columns.push_back(*values);
  Program& program = builder_.program;
  const auto [fluent, next, base] = program.add_fluent(name, columns);
  program[fluent].named = worth == 0;
  stores_[id].push_back({fluent, next, base, worth});
  if (values != nullptr) {
    program[fluent].keys = instances.width();
    program[fluent].total = is_rectangular(instances);
  }
  return program[fluent];
}

void Storage::add_proposition(std::uint32_t id, bool is_cycle) {
  Relation& relation = add_store(id, draft_.names.fluent(id), 0, nullptr);
  relation.initial = initially_true(draft_.game, draft_.game.fluents[id]);
  if (!is_cycle) return;
  relation.keys = 0;
  relation.total = true;
}

void Storage::add_variable(std::uint32_t id, const StorageChoices& choices) {
  const game::Fluent& fluent = draft_.game.fluents[id];
  const auto initial = [&](std::uint64_t i) { return draft_.game.initial[fluent.first_slot + i]; };
  Values values;
  for (const game::Set& range : fluent.ranges) values = unite(values, Values::of(range));
  const Thresholds& thresholds = builder_.thresholds;
  const auto reached = choices.reached.variables.find(id);
  const bool is_reached = reached != choices.reached.variables.end();
  if (is_reached && values.size() > thresholds.step) values = intersect(values, reached->second);
  const std::string& name = draft_.names.fluent(id);
  // A long list of scattered values would be no shorter as digits.
  const bool is_long = values.is_range() && values.size() > thresholds.table / 2;
  if (choices.all_whole || (is_reached && choices.reached.states) || values.has_symbols() ||
      values.size() <= 1.0 * thresholds.base || !(is_long || choices.by_digit.contains(id))) {
    Relation& relation = add_store(id, name, 0, &values);
    relation.initial =
        with_values(fluent, [&](std::uint64_t i) { return std::vector{initial(i)}; });
    const auto own = [&](std::uint64_t i) {
      return intersect(Values::of(fluent.ranges[i]), values);
    };
    double rows = 0;
    for (std::uint64_t i = 0; i < fluent.ranges.size(); ++i) rows += own(i).size();
    if (rows <= thresholds.table) relation.rows = with_values(fluent, own);
    return;
  }
  ranges_[id] = values;
  const Value base = builder_.thresholds.base;
  for (Value worth = 1;; worth = times(worth, base)) {
    const Values rest = results(Op::divide, values, Values::of({worth}));
    // The highest digit takes a few values more, as 0..100 should not need three.
    const bool is_top = 2 * (rest.max() - rest.min()) < 3 * base;
    const Values digits = is_top ? rest : results(Op::modulo, rest, Values::of({base}));
    add_store(id, fmt::format("{}_{}", name, worth), worth, &digits).initial =
        with_values(fluent, [&](std::uint64_t i) {
          const Value shifted = game::floor_divide(initial(i), worth);
          return std::vector{is_top ? shifted : game::floor_modulo(shifted, base)};
        });
    if (is_top) return;
  }
}

Node Storage::read(std::uint32_t id, const Nodes& args) {
  Graph& graph = builder_.graph;
  const bool is_prop = draft_.game.fluents[id].is_prop();
  if (const auto table = tables_.find(id); table != tables_.end()) {
    return is_prop ? graph.atom(table->second, args) : graph.lookup(table->second, args);
  }
  const RelationId first = stores_[id][0].fluent;
  if (is_prop && !builder_.program[first].keys) return graph.atom(first, args);
  if (is_prop) return graph.equal(graph.read(first, 0, {}), args[0]);
  if (!ranges_.contains(id)) return graph.read(first, args.size(), args);
  std::vector<Addend> digits;
  for (const Store& store : stores_[id])
    digits.push_back({store.worth, graph.read(store.fluent, args.size(), args)});
  const Node value = graph.sum(digits);
  if (value->kind == Kind::sum) value->values = intersect(value->values, ranges_[id]);
  return value;
}

std::optional<std::uint32_t> Storage::fluent_of(RelationId relation) const {
  for (std::uint32_t id = 0; id < stores_.size(); ++id) {
    if (stores_[id].size() == 1 && stores_[id][0].fluent == relation) return id;
  }
  return std::nullopt;
}

Node Storage::read_instance(std::uint32_t id, std::uint64_t instance) {
  return read(id, builder_.graph.constants(draft_.game.fluents[id].instances.row(instance)));
}

// The highest digit has few values, so its remainder by the base or its square tells which it is.
Node Storage::stored_part(std::uint32_t id, const Store& store, Node value) {
  if (store.worth == 0) return value;
  Graph& graph = builder_.graph;
  if (value->kind == Kind::choose) {
    const Node then = stored_part(id, store, value->args[1]);
    return graph.choose(value->args[0], then, stored_part(id, store, value->args[2]));
  }
  const Values& digits = builder_.program[store.fluent].columns.back();
  const Value base = builder_.thresholds.base;
  const auto digit_at = [&](Value worth) {
    return graph.digit(value, worth, ranges_[id].min(), ranges_[id].max());
  };
  Node digit = digit_at(store.worth);
  const Value period = digits.max() - digits.min() < base ? base : base * base;
  if (period > base) digit = graph.sum({{1, digit}, {base, digit_at(times(store.worth, base))}});
  if (digits.min() >= 0 && digits.max() < period) return digit;
  const Node above_least = graph.sum({{1, digit}}, -digits.min());
  return graph.sum({{1, graph.operation(Op::modulo, above_least, graph.constant(period))}},
                   digits.min());
}

}  // namespace gdlz::encode::compact
