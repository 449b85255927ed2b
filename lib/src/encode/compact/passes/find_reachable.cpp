#include <algorithm>

#include "encode/compact/datalog.hpp"
#include "encode/compact/passes/passes.hpp"

namespace gdlz::encode::compact {
namespace {

struct Extent {
  bool possible = false;
  std::vector<Values> columns;
};

Values widened(const Values& values, const Values& declared) {
  if (declared.has_symbols() || values.size() < 2) return declared;
  const Value stride = values.stride();
  const Value low = values.min() - (values.min() - declared.min()) / stride * stride;
  return intersect(declared, Values::range(low, declared.max(), stride));
}

class Reachability {
 public:
  explicit Reachability(Program& program)
      : program_(program),
        order_(program.in_use()),
        declared_(program.size()),
        growths_(program.size()),
        changed_at_(program.size()),
        updated_at_(program.size()) {}

  void run() {
    for (const RelationId id : order_) start(id);
    for (std::size_t before = 0; before != clock_;) {
      before = clock_;
      for (const RelationId id : order_) grow(id);
    }
    for (const RelationId id : order_) take_back_widening(id);
  }

 private:
  void start(RelationId id) {
    Relation& relation = program_[id];
    if (relation.kind == RelationKind::table || relation.kind == RelationKind::distinct) return;
    declared_[id] = relation.columns;
    growths_[id].resize(relation.columns.size());
    relation.possible = !relation.initial.empty();
    for (std::size_t i = 0; i < relation.columns.size(); ++i) {
      relation.columns[i] = relation.initial.column(i);
    }
  }

  Extent derive(RelationId id) const {
    Extent extent{false, std::vector<Values>(declared_[id].size())};
    for (const Rule& rule : program_[id].rules) {
      const auto domains = find_domains(program_, rule);
      if (!domains) continue;
      extent.possible = true;
      for (std::size_t i = 0; i < extent.columns.size(); ++i) {
        const Values values = intersect(values_of(rule.head.args[i], *domains), declared_[id][i]);
        extent.columns[i] = unite(extent.columns[i], values);
      }
    }
    return extent;
  }

  bool is_stale(RelationId id) const {
    if (updated_at_[id] == 0) return true;
    return std::ranges::any_of(program_[id].rules, [&](const Rule& rule) {
      return std::ranges::any_of(rule.body, [&](const Literal& literal) {
        return changed_at_[literal.relation] > updated_at_[id];
      });
    });
  }

  void grow(RelationId id) {
    const Relation& relation = program_[id];
    if (relation.rules.empty() || !is_stale(id)) return;
    updated_at_[id] = clock_;
    const Extent extent = derive(id);
    add(id, extent);
    if (relation.kind == RelationKind::next || relation.kind == RelationKind::legal)
      add(relation.subject, extent);
  }

  void add(RelationId id, const Extent& extent) {
    if (!extent.possible) return;
    Relation& relation = program_[id];
    bool changed = !std::exchange(relation.possible, true);
    for (std::size_t i = 0; i < extent.columns.size(); ++i) {
      Values& column = relation.columns[i];
      if (column.includes(extent.columns[i])) continue;
      changed = true;
      column = unite(column, extent.columns[i]);
      if (relation.kind == RelationKind::fluent &&
          ++growths_[id][i] > Thresholds::growths_before_widening) {
        column = widened(column, declared_[id][i]);
      }
    }
    if (changed) changed_at_[id] = ++clock_;
  }

  void take_back_widening(RelationId id) {
    const Relation& next = program_[id];
    if (next.kind != RelationKind::next) return;
    Relation& fluent = program_[next.subject];
    for (std::size_t i = 0; i < next.columns.size(); ++i) {
      fluent.columns[i] = unite(fluent.initial.column(i), next.columns[i]);
    }
  }

  Program& program_;
  std::vector<RelationId> order_;
  std::vector<std::vector<Values>> declared_;
  std::vector<std::vector<int>> growths_;
  std::vector<std::size_t> changed_at_;
  std::vector<std::size_t> updated_at_;
  std::size_t clock_ = 1;
};

}  // namespace

void find_reachable(Program& program, const Thresholds&) { Reachability(program).run(); }

}  // namespace gdlz::encode::compact
