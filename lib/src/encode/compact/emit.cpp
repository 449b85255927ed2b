#include "encode/compact/emit.hpp"

#include <algorithm>
#include <set>

namespace gdlz::encode::compact {
namespace {

namespace keyword = gdl::keyword;
using gdl::TermId;

class Emitter {
 public:
  Emitter(const Program& program, Draft& draft)
      : program_(program),
        draft_(draft),
        terms_(draft.program.terms),
        roles_(Values::of(draft.game.movers)) {}

  void run() {
    std::vector<RelationId> order = program_.in_use();
    std::ranges::sort(order);
    for (std::size_t id = 0; id < draft_.game.definitions.size(); ++id) {
      spare_names_.insert(draft_.names.definition(id));
    }
    for (const RelationId id : order) {
      if (program_[id].named) spare_names_.erase(program_[id].name);
    }
    for (const RelationId id : order) {
      const Relation& relation = program_[id];
      if (relation.kind == RelationKind::fluent) add_facts(id, relation.initial);
      if (relation.kind == RelationKind::table && relation.rows && relation.rows != roles_) {
        add_facts(id, *relation.rows);
      }
      for (const Rule& rule : relation.rules) add_rule(rule);
    }
  }

 private:
  TermId name(RelationId id) {
    const auto [entry, is_new] = names_.try_emplace(id);
    if (!is_new) return entry->second;
    const Relation& relation = program_[id];
    if (relation.kind == RelationKind::table && relation.rows == roles_)
      return entry->second = keyword::role;
    const bool is_final = relation.named || spare_names_.erase(relation.name) > 0;
    return entry->second =
               terms_.constant(is_final ? relation.name : draft_.names.fresh(relation.name));
  }

  TermId value(Value value) {
    const std::size_t symbols = draft_.game.symbols.size();
    if (!game::is_symbol(value) || game::symbol_index(value) < symbols) return draft_.value(value);
    return terms_.constant(draft_.names.action(game::symbol_index(value) - symbols));
  }

  TermId about_move(TermId head, RelationId does, std::span<const TermId> args) {
    const bool is_plain = program_[does].name.empty();
    const TermId move = is_plain ? args[1] : terms_.compound(name(does), args.subspan(1));
    return terms_.compound(head, {args[0], move});
  }

  TermId about_fluent(TermId head, RelationId fluent, std::span<const TermId> args) {
    return terms_.compound(head, {terms_.compound(name(fluent), args)});
  }

  TermId sentence(RelationId id, std::span<const TermId> args) {
    const RelationId subject = program_[id].subject;
    switch (program_[id].kind) {
      case RelationKind::distinct:
        return terms_.compound(keyword::distinct, args);
      case RelationKind::fluent:
        return about_fluent(keyword::true_, id, args);
      case RelationKind::next:
        return about_fluent(keyword::next, subject, args);
      case RelationKind::base:
        return about_fluent(keyword::base, subject, args);
      case RelationKind::does:
        return about_move(keyword::does, id, args);
      case RelationKind::legal:
        return about_move(keyword::legal, subject, args);
      case RelationKind::input:
        return about_move(keyword::input, subject, args);
      case RelationKind::sees:
        return about_move(keyword::sees, id, args);
      case RelationKind::terminal:
        return keyword::terminal;
      case RelationKind::goal:
        return terms_.compound(keyword::goal, args);
      default:
        return terms_.compound(name(id), args);
    }
  }

  void add_facts(RelationId id, const Table& rows) {
    std::vector<TermId> args(rows.width());
    for (const Row row : rows) {
      std::ranges::transform(row, args.begin(), [&](Value cell) { return value(cell); });
      const bool is_fluent = program_[id].kind == RelationKind::fluent;
      const TermId fact = is_fluent ? about_fluent(keyword::init, id, args) : sentence(id, args);
      draft_.program.rules.push_back({fact, program_[id].origin});
    }
  }

  void add_rule(const Rule& rule) {
    std::map<Variable, TermId> variables;
    std::set<std::string> taken;
    const auto term = [&](Argument argument) {
      if (!argument.is_variable) return value(argument.value);
      const auto [entry, is_new] = variables.try_emplace(argument.variable());
      if (!is_new) return entry->second;
      std::string stem = plain_name(rule.names[argument.variable()]);
      std::erase(stem, '_');
      std::string text = stem;
      for (int suffix = 2; !taken.insert(text).second; ++suffix)
        text = stem + std::to_string(suffix);
      return entry->second = terms_.variable(text);
    };
    const auto atom = [&](const Literal& literal) {
      std::vector<TermId> args(literal.args.size());
      std::ranges::transform(literal.args, args.begin(), term);
      return sentence(literal.relation, args);
    };
    gdl::Rule written{.origin = rule.origin};
    for (const Literal& literal : rule.body)
      written.body.push_back({atom(literal), literal.negated});
    written.head = atom(rule.head);
    draft_.program.rules.push_back(std::move(written));
  }

  const Program& program_;
  Draft& draft_;
  gdl::Terms& terms_;
  Table roles_;
  std::map<RelationId, TermId> names_;
  std::set<std::string> spare_names_;  // of definitions, for the tables that they went into
};

}  // namespace

datalog::Symbols symbol_names(const Draft& draft) {
  datalog::Symbols names;
  for (std::size_t i = 0; i < draft.game.symbols.size(); ++i)
    names.push_back(draft.names.value(game::symbol_value(i)));
  for (std::size_t i = 0; i < draft.game.actions.size(); ++i)
    names.push_back(draft.names.action(i));
  return names;
}

void emit(const Program& program, Draft& draft) { Emitter(program, draft).run(); }

}  // namespace gdlz::encode::compact
