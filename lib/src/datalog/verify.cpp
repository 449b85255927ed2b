#include "datalog/verify.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "datalog/text.hpp"

namespace gdlz::datalog {
namespace {

class Verifier {
 public:
  Verifier(const Program& program, bool ordered)
      : program_(program), ordered_(ordered), reads_(program.size()) {}

  std::vector<std::string> run() && {
    const std::vector<RelationId> order = program_.in_use();
    const std::set<RelationId> used(order.begin(), order.end());
    for (const std::vector<RelationId>& component : program_.components()) {
      if (!used.contains(component[0])) continue;
      Reads reads;
      for (const RelationId id : component) add_reads(id, reads);
      for (const RelationId id : component) reads_[id] = reads;
      for (const RelationId id : component) check_relation(id, component);
    }
    return std::move(findings_);
  }

 private:
  struct Reads {
    bool state = false;
    bool move = false;
  };

  void add_reads(RelationId id, Reads& reads) const {
    reads.state |= program_[id].kind == RelationKind::fluent;
    reads.move |= program_[id].kind == RelationKind::does;
    for (const Rule& rule : program_[id].rules) {
      for (const Literal& literal : rule.body) {
        reads.state |= reads_[literal.relation].state;
        reads.move |= reads_[literal.relation].move;
      }
    }
  }

  void require(bool holds, RelationId id, std::string_view fault) {
    if (holds) return;
    const Relation& relation = program_[id];
    const std::string& name = program_[relation.subject != 0 ? relation.subject : id].name;
    findings_.push_back(fmt::format(
        "{} '{}' {}", kind_names[static_cast<std::size_t>(relation.kind)], name, fault));
  }

  void check_relation(RelationId id, const std::vector<RelationId>& component) {
    const Relation& relation = program_[id];
    const RelationKind kind = relation.kind;
    require(relation.rules.empty() || is_derived(kind) || is_asked(kind), id, "has rules");
    require(kind != RelationKind::table ||
                (relation.rows && relation.rows->columns() == relation.columns),
            id, "has other columns than its rows have");
    const bool is_static =
        !relation.dynamic || kind == RelationKind::base || kind == RelationKind::input;
    require(!is_static || !reads_[id].state, id, "is static, but depends on the state");
    require(!(is_static || kind == RelationKind::legal || kind == RelationKind::terminal ||
              kind == RelationKind::goal) ||
                !reads_[id].move,
            id, "depends on the move");
    for (const Rule& rule : relation.rules) {
      require(rule.head.relation == id, id, "has a rule of another relation");
      require(fits(rule, rule.head) &&
                  std::ranges::all_of(rule.body, [&](const Literal& l) { return fits(rule, l); }),
              id, "has a literal with the wrong arguments");
      require(is_safe(rule), id, "has a variable that is used before anything binds it");
      for (const Literal& literal : rule.body) {
        require(!literal.negated || !std::ranges::binary_search(component, literal.relation), id,
                "depends on its own negation");
      }
    }
  }

  bool fits(const Rule& rule, const Literal& literal) const {
    const std::size_t arity = literal.args.size();
    const auto is_named = [&](Variable variable) { return variable < rule.names.size(); };
    return std::ranges::all_of(variables_of(literal), is_named) &&
           (literal.relation == Program::distinct
                ? arity % 2 == 0
                : arity == program_[literal.relation].columns.size());
  }

  bool is_safe(const Rule& rule) const {
    std::vector<Literal> literals = rule.body;
    if (!ordered_) std::ranges::stable_sort(literals, {}, is_test);
    literals.push_back({rule.head.relation, true, rule.head.args});
    std::set<Variable> bound;
    for (const Literal& literal : literals) {
      for (const Variable variable : variables_of(literal)) {
        if (bound.insert(variable).second && is_test(literal)) return false;
      }
    }
    return true;
  }

  const Program& program_;
  bool ordered_;
  std::vector<Reads> reads_;
  std::vector<std::string> findings_;
};

}  // namespace

std::vector<std::string> verify(const Program& program, bool ordered) {
  return Verifier(program, ordered).run();
}

}  // namespace gdlz::datalog
