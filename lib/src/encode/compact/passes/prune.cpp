#include "encode/compact/passes/passes.hpp"
#include "encode/compact/passes/simplify_rule.hpp"

namespace gdlz::encode::compact {
namespace {

class Pruner {
 public:
  Pruner(Program& program, std::size_t max_rows) : program_(program), joiner_(program, max_rows) {}

  void run() {
    const std::vector<RelationId> order = program_.in_use();
    for (const RelationId id : order) {
      if (program_[id].kind == RelationKind::base) bound_fluent(id);
    }
    for (const RelationId id : order) {
      Relation& relation = program_[id];
      if (!is_derived(relation.kind) && !is_asked(relation.kind)) continue;
      std::vector<Rule> kept;
      for (Rule& rule : relation.rules) {
        if (simplify_rule(program_, joiner_, rule)) kept.push_back(std::move(rule));
      }
      relation.rules = std::move(kept);
      relation.possible = !relation.rules.empty();
      if (is_derived(relation.kind) || relation.kind == RelationKind::legal) find_rows(id);
    }
  }

 private:
  // The fluent's rows are those of its `base`, within its columns.
  void bound_fluent(RelationId base) {
    Relation& fluent = program_[program_[base].subject];
    const auto listed = derive_rows(program_[base]);
    if (!listed) return;
    Literal all;
    for (Variable i = 0; i < fluent.columns.size(); ++i) all.args.push_back(Argument::of(i));
    set_possible_rows(fluent, select(all, *listed, fluent.columns).rows);
  }

  static void set_possible_rows(Relation& relation, Table rows) {
    relation.possible = !rows.empty();
    for (std::size_t i = 0; i < rows.width(); ++i) relation.columns[i] = rows.column(i);
    relation.rows = std::move(rows);
  }

  std::optional<Table> derive_rows(const Relation& relation) {
    Rows rows{relation.columns.size()};
    for (const Rule& rule : relation.rules) {
      const auto domains = find_domains(program_, rule);
      if (!domains) continue;
      const auto found = joiner_.solve(rule.body, *domains, variables_of(rule.head));
      if (!found) return std::nullopt;
      const Rows heads = instantiate(rule.head.args, *found);
      for (std::size_t i = 0; i < heads.size; ++i) rows.add(heads[i]);
    }
    Table table(std::move(rows));
    if (table.size() > joiner_.max_rows()) return std::nullopt;
    return table;
  }

  void find_rows(RelationId id) {
    Relation& relation = program_[id];
    bool exact = true;
    relation.dynamic = false;
    for (const Rule& rule : relation.rules) {
      for (const Literal& literal : rule.body) {
        exact &= program_.is_listed(literal);
        relation.dynamic |= program_[literal.relation].dynamic;
      }
    }
    if (relation.kind == RelationKind::legal)
      program_[relation.subject].possible = relation.possible;
    auto rows = derive_rows(relation);
    if (!rows) return;
    if (relation.kind == RelationKind::legal) set_possible_rows(program_[relation.subject], *rows);
    if (exact && is_derived(relation.kind)) return program_.set_rows(id, std::move(*rows));
    set_possible_rows(relation, std::move(*rows));
  }

  Program& program_;
  Joiner joiner_;
};

}  // namespace

void prune(Program& program, const Thresholds& thresholds) {
  Pruner(program, thresholds.joined).run();
}

}  // namespace gdlz::encode::compact
