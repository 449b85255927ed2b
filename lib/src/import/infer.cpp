#include "import/infer.hpp"

#include <algorithm>
#include <deque>

namespace gdlz::import {
namespace {

// A least fixed point over the columns, with a worklist of rules.
class ColumnInference {
 public:
  explicit ColumnInference(FlatProgram& program)
      : program_(program), read_(program.read_relations()), readers_(program.size()) {}

  void run() {
    for (RelationId id = FlatProgram::distinct + 1; id < program_.size(); ++id) start(id);
    bool widened = false;
    for (; !open_.empty(); open_.pop_front()) {
      const Rule& rule = *rules_[open_.front()];
      waiting_[open_.front()] = false;
      add_head(rule);
      if (work_ > Thresholds::rows_before_widening && !std::exchange(widened, true)) widen();
    }
  }

 private:
  // The columns of a `var` were proved, and those of a relation with rows are exact.
  void start(RelationId id) {
    Relation& relation = program_[id];
    if (relation.keys) return;
    const Relation& holder =
        relation.kind == RelationKind::next ? program_[relation.subject] : relation;
    const Table& known = relation.rows ? *relation.rows : holder.initial;
    relation.possible = !known.empty();
    for (std::size_t i = 0; i < relation.columns.size(); ++i) relation.columns[i] = known.column(i);
    if (relation.rows) return;
    for (const Rule& rule : relation.rules) {
      for (const Literal& literal : rule.body) {
        if (!is_test(literal)) readers_[literal.relation].push_back(rules_.size());
      }
      open_.push_back(rules_.size());
      waiting_.push_back(true);
      rules_.push_back(&rule);
    }
  }

  void add_head(const Rule& rule) {
    for (const Literal& literal : rule.body) {
      const std::optional<Table>& rows = program_[literal.relation].rows;
      work_ += Thresholds::rows_for_each_literal + (rows ? rows->size() : 0);
    }
    const auto domains = find_domains(program_, rule);
    if (!domains) return;
    std::vector<Values> values;
    values.reserve(rule.head.args.size());
    for (const Argument argument : rule.head.args) values.push_back(values_of(argument, *domains));
    grow(rule.head.relation, values);
    if (const RelationId subject = program_[rule.head.relation].subject) grow(subject, values);
  }

  void grow(RelationId id, std::vector<Values> values) {
    Relation& relation = program_[id];
    // A player asks only about roles, but a rule may ask about anything.
    if (has_role(relation.kind) && (relation.kind == RelationKind::does || !read_[id])) {
      values[0] = intersect(values[0], program_.roles_for(relation.kind));
      if (values[0].empty()) return;
    }
    bool grew = !std::exchange(relation.possible, true);
    for (std::size_t i = 0; i < values.size(); ++i) {
      grew |= !relation.columns[i].includes(values[i]);
      relation.columns[i] = unite(relation.columns[i], values[i]);
    }
    if (!grew) return;
    for (const std::size_t reader : readers_[id]) {
      if (!waiting_[reader]) open_.push_back(reader);
      waiting_[reader] = true;
    }
  }

  // Admits at once all that the constants and tables of each rule allow.
  void widen() {
    for (const Rule* rule : rules_) {
      Rule loose = *rule;
      std::erase_if(loose.body, [&](const Literal& part) { return !program_[part.relation].rows; });
      add_head(loose);
    }
  }

  FlatProgram& program_;
  std::vector<bool> read_;
  std::vector<const Rule*> rules_;
  std::vector<std::vector<std::size_t>> readers_;  // of each relation, in rules_
  std::deque<std::size_t> open_;
  std::vector<bool> waiting_;
  std::uint64_t work_ = 0;
};

// Drops the pairs that are the same term. Gives the atom's truth, if that is settled.
std::optional<bool> settle_distinct(Literal& atom, const Domains& domains) {
  const std::size_t half = atom.args.size() / 2;
  std::vector<Argument> left;
  std::vector<Argument> right;
  for (std::size_t i = 0; i < half; ++i) {
    const Argument first = atom.args[i];
    const Argument second = atom.args[half + i];
    if (first == second) continue;
    if (intersect(values_of(first, domains), values_of(second, domains)).empty()) return true;
    left.push_back(first);
    right.push_back(second);
  }
  left.insert(left.end(), right.begin(), right.end());
  atom.args = std::move(left);
  return atom.args.empty() ? std::optional(false) : std::nullopt;
}

std::optional<bool> settle(const FlatProgram& program, Literal& atom, Domains domains) {
  if (atom.relation == FlatProgram::distinct) return settle_distinct(atom, domains);
  const Relation& read = program[atom.relation];
  // A variable that stands twice must fit both columns.
  for (std::size_t i = 0; i < atom.args.size(); ++i) {
    if (!atom.args[i].is_variable) continue;
    Values& domain = domains[atom.args[i].variable()];
    domain = intersect(domain, read.columns[i]);
  }
  if (!may_hold(program, atom, domains)) return false;
  return read.rows && is_ground(atom) ? std::optional(true) : std::nullopt;
}

// Returns whether the rule can fire.
bool simplify(const FlatProgram& program, Rule& rule) {
  const auto domains = domains_of(program, rule);
  if (!domains) return false;
  std::vector<Literal> kept;
  for (Literal& literal : rule.body) {
    const std::optional<bool> truth = settle(program, literal, *domains);
    if (truth == literal.negated) return false;
    if (!truth && std::ranges::count(kept, literal) == 0) kept.push_back(std::move(literal));
  }
  rule.body = std::move(kept);
  return true;
}

// Unlike Program::in_use, this keeps a fluent that no rule reads: the author may display it.
void drop_unused_relations(FlatProgram& program) {
  std::vector<bool> used(program.size());
  std::vector<RelationId> open;
  const auto use = [&](RelationId id) {
    if (!used[id]) open.push_back(id);
    used[id] = true;
  };
  for (RelationId id = 0; id < program.size(); ++id) {
    if (!is_derived(program[id].kind) && program[id].kind != RelationKind::table) use(id);
  }
  while (!open.empty()) {
    const Relation& relation = program[open.back()];
    open.pop_back();
    for (const Rule& rule : relation.rules) {
      for (const Literal& literal : rule.body) use(literal.relation);
    }
  }
  for (RelationId id = 0; id < program.size(); ++id) {
    if (used[id]) continue;
    program[id].possible = false;
    program[id].rules = {};
  }
}

}  // namespace

void infer_columns(FlatProgram& program) {
  ColumnInference(program).run();
  for (Relation& relation : program) {
    relation.possible &= datalog::product_size(relation.columns) > 0;
  }
  for (Relation& relation : program) {
    for (Rule& rule : std::exchange(relation.rules, {})) {
      if (simplify(program, rule)) relation.rules.push_back(std::move(rule));
    }
  }
  drop_unused_relations(program);
}

std::optional<Domains> domains_of(const FlatProgram& program, Rule rule) {
  rule.body.push_back(rule.head);
  return find_domains(program, rule);
}

}  // namespace gdlz::import
