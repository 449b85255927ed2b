#include "encode/compact/rules/write_rule.hpp"

#include <algorithm>

namespace gdlz::encode::compact {
namespace {

bool is_simple_equation(Node formula) {
  return formula->kind == Kind::equal && std::ranges::all_of(formula->args, is_simple);
}

// Whether a literal can bind a variable to the term without ruling anything out.
bool can_name(const ProgramBuilder& builder, Node term) {
  return term->total && (is_simple(term) || term->values.size() <= builder.thresholds.table);
}

// `read != constant`, where the read is all that its relation gives for those keys.
bool is_absence(const ProgramBuilder& builder, Node equation) {
  if (equation->kind != Kind::equal || !is_constant(equation->args[1])) return false;
  const Node read = equation->args[0];
  return read->kind == Kind::read &&
         builder.program[read->relation].columns.size() == read->args.size() + 1 &&
         std::ranges::all_of(read->args, [&](Node key) { return can_name(builder, key); });
}

// After the definition that it came from. name_tables finds better names for many of the others.
std::string table_name(Node formula) {
  const Nodes parts = parts_of(formula);
  for (auto part = parts.rbegin(); part != parts.rend(); ++part) {
    if (!(*part)->name.empty() && !is_simple(*part) &&
        (*part)->leaves.size() * 2 >= formula->leaves.size()) {
      return (*part)->name;
    }
  }
  return output_of(formula) == nullptr ? "test" : "fn";
}

class RuleWriter {
 public:
  RuleWriter(ProgramBuilder& builder, const Clause& clause)
      : builder_(builder), program_(builder.program) {
    rule_.origin = clause.origin;
  }

  std::optional<Rule> write(const Clause& clause) && {
    const Nodes parts = conjuncts(clause.body);
    for (const bool negations : {false, true}) {
      for (const Node part : parts) {
        if ((part->kind == Kind::negation) == negations) add(part);
      }
    }
    rule_.head = {clause.relation, false, arguments(clause.head, clause.relation)};
    for (const auto& [variable, values] : bound_to_) add_domain(variable, values);
    if (!possible_) return std::nullopt;
    resolve(rule_.head);
    for (Literal& literal : rule_.body) resolve(literal);
    return std::move(rule_);
  }

 private:
  void add(Node part) {
    if (part->kind == Kind::negation) return add_negation(part);
    if (part->kind == Kind::atom) return add_atom(part);
    if (part->kind == Kind::defined) return void(argument(part->args[0]));
    if (!is_simple_equation(part)) return add_table(part);
    const Argument first = argument(part->args[0]);
    unify(first, argument(part->args[1]));
    if (part->args[0]->kind != part->args[1]->kind) {
      for (const int side : {0, 1}) note_bound(part->args[side], part->args[1 - side]->values);
    }
  }

  void add_atom(Node atom) {
    const Relation& relation = program_[atom->relation];
    const std::vector<Argument> args = arguments(atom->args, atom->relation);
    for (std::size_t i = 0; i < args.size(); ++i) note_bound(atom->args[i], relation.columns[i]);
    if (!relation.keys) return rule_.body.push_back({atom->relation, false, args});
    const std::vector<Argument> row =
        row_of(atom->relation, {atom->args.begin(), atom->args.begin() + *relation.keys});
    for (std::size_t i = 0; i < args.size(); ++i) unify(row[i], args[i]);
  }

  void add_negation(Node negation) {
    const Node inner = negation->args[0];
    if (inner->kind == Kind::atom && can_name_all(inner->args)) {
      rule_.body.push_back({inner->relation, true, arguments(inner->args, std::nullopt)});
    } else if (is_absence(builder_, inner) && !is_better_read(inner->args[0])) {
      Nodes row = inner->args[0]->args;
      row.push_back(inner->args[1]);
      rule_.body.push_back({inner->args[0]->relation, true, arguments(row, std::nullopt)});
    } else if (is_simple_equation(inner)) {
      rule_.body.push_back({Program::distinct, false, arguments(inner->args, std::nullopt)});
    } else {
      add_table(negation);
    }
  }

  // A read that the rule has anyway, or that would list its own keys, is better tested by
  // `distinct`.
  bool is_better_read(Node read) const {
    const auto is_unbound = [&](Node variable) { return !named_.contains(variable); };
    return read->total && (rows_.contains(key_of(read->relation, read->args)) ||
                           std::ranges::any_of(read->variables, is_unbound));
  }

  bool can_name_all(const Nodes& terms) const {
    return std::ranges::all_of(terms, [&](Node term) { return can_name(builder_, term); });
  }

  void add_table(Node formula) {
    Tabulation table = builder_.graph.tabulate(formula);
    const bool is_dense = output_of(formula) == nullptr && table.leaves.size() > 1 &&
                          table.rows.size() > 0.75 * table_size(formula) &&
                          std::ranges::all_of(table.leaves, &NodeData::total) &&
                          formula->kind != Kind::tabulated;
    if (is_dense) table.rows = complement(table);
    Literal literal{program_.table(std::move(table.rows), table_name(formula), rule_.origin),
                    is_dense};
    std::optional<std::size_t>& keys = program_[literal.relation].keys;
    if (output_of(formula) != nullptr && !keys) keys = table.leaves.size() - 1;
    for (const Node leaf : table.leaves) {
      literal.args.push_back(argument(leaf));
      if (!is_dense) note_bound(leaf, leaf->values);
    }
    rule_.body.push_back(std::move(literal));
  }

  static Table complement(const Tabulation& table) {
    Rows rows{table.leaves.size()};
    std::vector<Value> row;
    const auto fill = [&](const auto& self) -> void {
      if (row.size() == rows.width) return table.rows.contains(row) ? void() : rows.add(row);
      for (const Value value : table.leaves[row.size()]->values.list()) {
        row.push_back(value);
        self(self);
        row.pop_back();
      }
    };
    fill(fill);
    return Table(std::move(rows));
  }

  // Where a relation is given, values outside its columns may be left out.
  std::vector<Argument> arguments(const Nodes& terms, std::optional<RelationId> relation) {
    std::vector<Argument> args;
    for (std::size_t i = 0; i < terms.size(); ++i) {
      Node term = terms[i];
      if (!is_simple(term) && !(term->pure && table_size(term) <= builder_.thresholds.fused)) {
        term = builder_.step(term, relation ? program_[*relation].columns[i] : term->values);
      }
      args.push_back(argument(term));
    }
    return args;
  }

  Argument argument(Node term) {
    possible_ &= !term->values.empty();
    if (is_constant(term) || !possible_) return {false, term->value};
    if (const auto found = named_.find(term); found != named_.end()) return found->second;
    Argument result;
    if (term->kind == Kind::read) {
      result = row_of(term->relation, term->args)[term->value];
    } else if (is_variable(term)) {
      result = new_variable(rule_, term->name);
      bound_to_.try_emplace(term);
    } else {
      const Node value = builder_.graph.variable("t", term->values);
      add(builder_.graph.equal(value, term));
      result = argument(value);
    }
    return named_[term] = result;
  }

  static std::vector<std::uint32_t> key_of(RelationId relation, const Nodes& keys) {
    std::vector<std::uint32_t> key = {relation};
    for (const Node node : keys) key.push_back(node->id);
    return key;
  }

  // The arguments of the one literal that reads the relation at these keys.
  std::vector<Argument> row_of(RelationId id, const Nodes& keys) {
    if (const auto found = rows_.find(key_of(id, keys)); found != rows_.end()) return found->second;
    std::vector<Argument> row = arguments(keys, id);
    const Relation& relation = program_[id];
    for (std::size_t i = 0; i < keys.size(); ++i) note_bound(keys[i], relation.columns[i]);
    const bool is_whole_value = relation.kind == RelationKind::fluent && relation.named;
    const std::string name = is_whole_value                        ? relation.name
                             : relation.kind == RelationKind::does ? "move"
                                                                   : "t";
    while (row.size() < relation.columns.size()) row.push_back(new_variable(rule_, name));
    rule_.body.push_back({id, false, row});
    return rows_[key_of(id, keys)] = row;
  }

  void note_bound(Node term, const Values& values) {
    if (!is_variable(term)) return;
    std::optional<Values>& known = bound_to_[term];
    known = known ? intersect(*known, values) : values;
  }

  // A variable ranges over its own values, whatever the literals allow.
  void add_domain(Node variable, const std::optional<Values>& allowed) {
    if (!possible_ || (allowed && variable->values.includes(*allowed))) return;
    const Values values = allowed ? intersect(*allowed, variable->values) : variable->values;
    if (values.size() > builder_.thresholds.max_work()) throw too_many_values(variable->name);
    rule_.body.push_back({program_.table(Table(values), "among", 0), false, {named_.at(variable)}});
  }

  Argument representative(Argument argument) const {
    for (auto next = merged_.find(argument); next != merged_.end(); next = merged_.find(argument)) {
      argument = next->second;
    }
    return argument;
  }

  void unify(Argument first, Argument second) {
    const auto [kept, dropped] = std::minmax({representative(first), representative(second)});
    if (kept == dropped) return;
    possible_ &= dropped.is_variable;
    merged_[dropped] = kept;
  }

  void resolve(Literal& literal) const {
    for (Argument& argument : literal.args) argument = representative(argument);
  }

  ProgramBuilder& builder_;
  Program& program_;
  Rule rule_;
  bool possible_ = true;
  std::unordered_map<Node, Argument> named_;
  std::map<std::vector<std::uint32_t>, std::vector<Argument>> rows_;
  std::map<Node, std::optional<Values>, ById> bound_to_;  // by the positive literals
  std::map<Argument, Argument> merged_;
};

}  // namespace

bool is_writable(const ProgramBuilder& builder, Node formula) {
  const auto is_named = [&](Node term) { return can_name(builder, term); };
  const bool is_small = formula->pure && table_size(formula) <= builder.thresholds.fused;
  switch (formula->kind) {
    case Kind::atom:
    case Kind::defined:
    case Kind::tabulated:
      return true;
    case Kind::negation: {
      const Node inner = formula->args[0];
      const bool is_literal = inner->kind == Kind::atom || is_simple_equation(inner);
      return is_small || is_absence(builder, inner) ||
             (is_literal && std::ranges::all_of(inner->args, is_named));
    }
    case Kind::disjunction:
      return is_small && (table_size(formula) <= Thresholds::max_disjunction_rows ||
                          std::ranges::count(formula->leaves, Kind::read, &NodeData::kind) < 2);
    default:
      return is_small || is_simple_equation(formula);
  }
}

std::optional<Rule> write_rule(ProgramBuilder& builder, const Clause& clause) {
  return RuleWriter(builder, clause).write(clause);
}

}  // namespace gdlz::encode::compact
