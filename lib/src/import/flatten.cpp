#include <fmt/format.h>

#include <algorithm>

#include "gdl/dependencies.hpp"
#include "import/infer.hpp"
#include "import/passes.hpp"
#include "import/shapes.hpp"

namespace gdlz::import {
namespace {

bool is_compound_goal(const gdl::Terms& terms, gdl::TermId shape) {
  const auto args = terms.arguments(shape);
  return terms.functor(shape) == gdl::keyword::goal && !terms.is_compound(args[0]) &&
         terms.is_compound(args[1]);
}

RelationKind kind_of(const gdl::Terms& terms, gdl::TermId shape) {
  const gdl::TermId name = terms.functor(shape);
  if (name == gdl::keyword::true_) return RelationKind::next;
  if (name == gdl::keyword::terminal) return RelationKind::terminal;
  // No role is a compound and no score either, so only a rule's body can care for those.
  const auto args = terms.arguments(shape);
  if (args.size() != 2 || terms.is_compound(args[0])) return RelationKind::definition;
  if (name == gdl::keyword::legal) return RelationKind::legal;
  if (name == gdl::keyword::sees) return RelationKind::sees;
  return name == gdl::keyword::goal && !terms.is_compound(args[1]) ? RelationKind::goal
                                                                   : RelationKind::definition;
}

// The functors in a shape, such as `legal_move` for (legal _ (move _ _)).
std::string functor_names(const gdl::Terms& terms, gdl::TermId shape) {
  std::string name(terms.name(shape));
  for (const gdl::TermId argument : terms.arguments(shape)) {
    if (terms.is_compound(argument)) name += "_" + functor_names(terms, argument);
  }
  return name;
}

class Flattener {
 public:
  Flattener(const gdl::Program& program, gdl::Machine& machine, const Limits& limits)
      : nested_(program),
        machine_(machine),
        terms_(machine.terms()),
        dependencies_(program),
        shapes_(program, terms_, limits) {}

  FlatProgram run() {
    flat_.source = nested_.source;
    flat_.syntax = nested_.syntax;
    for (const gdl::Origin& origin : nested_.origins) flat_.spans.push_back(origin.span);
    read_roles();
    for (const gdl::Rule& rule : nested_.rules) {
      flat_.has_sees |=
          terms_.functor(rule.head) == gdl::keyword::sees && terms_.arity(rule.head) == 2;
      shapes_.for_each_binding(rule, [&](const Shapes::Binding& binding) { add(rule, binding); });
    }
    std::map<RelationId, Rows> initial;
    for (const gdl::TermId fluent : machine_.initial()) {
      const auto fact = flat_fact(flat_, terms_, terms_.compound(gdl::keyword::true_, {fluent}));
      if (!fact) continue;
      initial.try_emplace(fact->relation, Rows{fact->row.size()}).first->second.add(fact->row);
    }
    for (auto& [id, rows] : initial) flat_[flat_[id].subject].initial = Table(std::move(rows));
    for (const RelationId id : flat_.of_kind(RelationKind::definition)) {
      const auto is_fact = [](const Rule& rule) { return rule.body.empty(); };
      if (flat_[id].dynamic || !std::ranges::all_of(flat_[id].rules, is_fact)) continue;
      flat_.set_rows(id, facts_of(flat_[id]));
    }
    infer_columns(flat_);
    return std::move(flat_);
  }

 private:
  void read_roles() {
    for (const gdl::TermId role : machine_.roles()) {
      if (terms_.is_compound(role)) {
        const auto rule = std::ranges::find_if(nested_.rules, [&](const gdl::Rule& other) {
          return terms_.functor(other.head) == gdl::keyword::role;
        });
        throw refusal(flat_.source, flat_.spans[rule->origin],
                      fmt::format("the role {} is not a plain name", terms_.text(role)));
      }
      if (role == gdl::keyword::random) {
        flat_.chance = value_of(flat_, terms_, role);
      } else {
        flat_.agents.push_back(value_of(flat_, terms_, role));
      }
    }
    if (flat_.agents.empty()) throw refusal(flat_.source, {}, "the only role is 'random'");
  }

  RelationId relation_for(gdl::TermId shape) {
    const auto [entry, is_new] = flat_.by_shape.try_emplace(shape);
    if (!is_new) return entry->second;
    const RelationKind kind = kind_of(terms_, shape);
    const gdl::TermId named = is_wrapper(kind) ? terms_.arguments(shape).back() : shape;
    const RelationId id =
        flat_.declare(kind, functor_names(terms_, named), leaves_of(terms_, shape).size());
    if (kind == RelationKind::definition) {
      const auto written = dependencies_.find(terms_.functor(shape), terms_.arity(shape));
      flat_[id].dynamic = !written || !dependencies_[*written].is_static();
    }
    if (is_compound_goal(terms_, shape)) add_no_score(id);
    return entry->second = id;
  }

  // Such a goal is a fault, which the game must have too. No rule reads the relation made here.
  void add_no_score(RelationId definition) {
    const RelationId goal = flat_.declare(RelationKind::goal, "goal", 2);
    std::vector<std::string> names(flat_[definition].columns.size(), "part");
    names[0] = "r";
    Rule& rule =
        flat_[goal].rules.emplace_back(forwarding_rule(goal, definition, std::move(names)));
    rule.head.args = {rule.head.args[0], {false, no_score}};
  }

  // A variable becomes one variable for each hole of its shape.
  Literal flat_atom(RelationId relation, gdl::TermId sentence) const {
    Literal atom{relation};
    for (const gdl::TermId leaf : leaves_of(terms_, sentence)) {
      if (terms_.is_ground(leaf)) {
        atom.args.push_back({false, value_of(flat_, terms_, leaf)});
      } else {
        atom.args.insert(atom.args.end(), parts_.at(leaf).begin(), parts_.at(leaf).end());
      }
    }
    return atom;
  }

  void split_variables(const Shapes::Binding& binding, Rule& rule) {
    parts_.clear();
    for (const auto& [variable, shape] : binding) {
      const bool whole = !terms_.is_compound(shape);
      const std::size_t holes = whole ? 1 : leaves_of(terms_, shape).size();
      for (std::size_t i = 1; i <= holes; ++i) {
        const std::string number = whole ? "" : std::to_string(i);
        parts_[variable].push_back(new_variable(rule, std::string(terms_.name(variable)) + number));
      }
    }
  }

  // Nothing if the shapes alone show that the sentence is false, or for `distinct` true.
  std::optional<Literal> body_atom(gdl::TermId sentence, const Shapes::Binding& binding) {
    const gdl::TermId name = terms_.functor(sentence);
    const gdl::TermId shape = sentence_shape(terms_, sentence, binding);
    if (name == gdl::keyword::distinct) {
      if (terms_.arguments(shape)[0] != terms_.arguments(shape)[1]) return std::nullopt;
      return flat_atom(FlatProgram::distinct, sentence);
    }
    if (!shapes_.occurs(shape)) return std::nullopt;
    const RelationId id = relation_for(shape);
    if (name != gdl::keyword::true_ && name != gdl::keyword::does) return flat_atom(id, sentence);
    if (flat_[id].subject == 0) return std::nullopt;
    return flat_atom(flat_[id].subject, sentence);
  }

  void add(const gdl::Rule& written, const Shapes::Binding& binding) {
    const RelationId head = relation_for(sentence_shape(terms_, written.head, binding));
    if (terms_.functor(written.head) == gdl::keyword::init) return;
    Rule rule{.origin = written.origin};
    split_variables(binding, rule);
    rule.head = flat_atom(head, written.head);
    for (const gdl::Literal& literal : written.body) {
      if (auto atom = body_atom(literal.atom, binding)) {
        rule.body.push_back({atom->relation, literal.negated, std::move(atom->args)});
      } else if (literal.negated == (terms_.functor(literal.atom) == gdl::keyword::distinct)) {
        return;
      }
    }
    flat_[head].rules.push_back(std::move(rule));
  }

  const gdl::Program& nested_;
  gdl::Machine& machine_;
  gdl::Terms& terms_;
  gdl::Dependencies dependencies_;
  Shapes shapes_;
  FlatProgram flat_;
  std::map<gdl::TermId, std::vector<Argument>> parts_;  // of each variable of the current rule
};

}  // namespace

FlatProgram flatten(const gdl::Program& program, gdl::Machine& machine, const Limits& limits) {
  return Flattener(program, machine, limits).run();
}

}  // namespace gdlz::import
