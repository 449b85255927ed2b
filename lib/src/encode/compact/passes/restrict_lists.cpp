#include <algorithm>

#include "encode/compact/datalog.hpp"
#include "encode/compact/passes/passes.hpp"

namespace gdlz::encode::compact {
namespace {

class Restrictor {
 public:
  explicit Restrictor(Program& program) : program_(program) {}

  void run() {
    std::map<RelationId, RelationId> legal_of;
    for (const RelationId id : program_.in_use()) {
      const Relation& relation = program_[id];
      if (relation.kind == RelationKind::legal) legal_of[relation.subject] = id;
      if (relation.kind == RelationKind::input && has_too_many(program_[relation.subject])) {
        program_[id].rules = static_rules(legal_of.at(relation.subject), id);
      } else if (relation.kind == RelationKind::base || relation.kind == RelationKind::input) {
        restrict(id);
      }
    }
  }

 private:
  static bool has_too_many(const Relation& does) {
    double moves = 1;
    std::size_t open_columns = 0;
    for (std::size_t i = 0; i < does.columns.size(); ++i) {
      moves *= does.columns[i].size();
      open_columns += i > 0 && does.columns[i].size() > 1 ? 1 : 0;
    }
    return !does.rows && moves > Thresholds::listed_moves && open_columns > 2;
  }

  void restrict(RelationId id) {
    Relation& list = program_[id];
    const Relation& subject = program_[list.subject];
    if (!subject.possible) return list.rules.clear();
    const bool is_unlisted = list.rules.empty();
    if (is_unlisted) {
      list.columns = subject.columns;
      Rule& rule = list.rules.emplace_back(Rule{{id}});
      while (rule.names.size() < list.columns.size())
        rule.head.args.push_back(new_variable(rule, "x"));
    }
    for (Rule& rule : list.rules) {
      for (std::size_t i = 0; i < subject.columns.size(); ++i) {
        if (!is_unlisted && subject.columns[i].includes(list.columns[i])) continue;
        rule.body.push_back(
            {program_.table(Table(subject.columns[i]), "among", 0), false, {rule.head.args[i]}});
      }
      if (list.kind == RelationKind::input && subject.rows) {
        rule.body.push_back({program_.table(*subject.rows, "possible", 0), false, rule.head.args});
      }
    }
  }

  // The rules of `source`, for `target`, with all that they ask of the state taken for granted.
  std::vector<Rule> static_rules(RelationId source, RelationId target) {
    std::vector<Rule> rules;
    for (Rule rule : program_[source].rules) {
      const auto domains = find_domains(program_, rule);
      if (!domains) continue;
      std::erase_if(rule.body, [&](const Literal& literal) {
        const Relation& relation = program_[literal.relation];
        return relation.dynamic &&
               (literal.negated || literal.args.size() < 2 || !is_derived(relation.kind));
      });
      for (Literal& literal : rule.body) literal.relation = static_twin(literal.relation);
      const std::vector<std::size_t> occurrences = count_occurrences(rule);
      for (Variable variable = 0; variable < occurrences.size(); ++variable) {
        if (occurrences[variable] == 0) continue;
        rule.body.push_back(
            literal_on(program_.table(Table((*domains)[variable]), "among", 0), {variable}));
      }
      rule.head.relation = target;
      rules.push_back(std::move(rule));
    }
    return rules;
  }

  RelationId static_twin(RelationId id) {
    const Relation& relation = program_[id];
    if (!relation.dynamic) return id;
    if (const auto found = twins_.find(id); found != twins_.end()) return found->second;
    const RelationId twin = program_.add(
        {.name = "may_" + relation.name, .columns = relation.columns, .dynamic = false});
    program_[twin].rules = static_rules(id, twin);
    return twins_[id] = twin;
  }

  Program& program_;
  std::map<RelationId, RelationId> twins_;
};

}  // namespace

void restrict_lists(Program& program, const Thresholds&) { Restrictor(program).run(); }

}  // namespace gdlz::encode::compact
