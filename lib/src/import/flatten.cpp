#include "import/flatten.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "gdl/dependencies.hpp"
#include "import/shapes.hpp"

namespace gdlz::import {
namespace {

// Larger numbers are symbols, so that no sum or product of two can overflow.
constexpr Value largest_number = Value{1} << 31;

// An agent is a symbol, even where the rulesheet gives it a number.
Value value_of(const Sheet& sheet, const gdl::Terms& terms, gdl::TermId constant) {
  const Value symbol = game::symbol_value(constant);
  if (const auto numeral = sheet.numerals.find(symbol); numeral != sheet.numerals.end())
    return numeral->second;
  const auto number = terms.integer_value(constant);
  if (!number || *number > largest_number || *number < -largest_number) return symbol;
  return std::ranges::find(sheet.roles, symbol) == sheet.roles.end() ? *number : symbol;
}

Predicate::Kind kind_of(gdl::TermId relation) {
  if (relation == gdl::keyword::true_) return Predicate::Kind::fluent;
  if (relation == gdl::keyword::legal) return Predicate::Kind::action;
  if (relation == gdl::keyword::goal) return Predicate::Kind::goal;
  return relation == gdl::keyword::terminal ? Predicate::Kind::terminal : Predicate::Kind::relation;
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
      : program_(program),
        machine_(machine),
        terms_(machine.terms()),
        dependencies_(program),
        shapes_(program, terms_, limits) {}

  Sheet run() {
    sheet_.source = program_.source;
    sheet_.add({.kind = Predicate::Kind::distinct, .name = "distinct"});
    read_roles();
    for (const gdl::Rule& rule : program_.rules) {
      shapes_.for_each_binding(rule, [&](const Shapes::Binding& binding) { add(rule, binding); });
    }
    for (const gdl::TermId fluent : machine_.initial()) {
      auto flat = flat_sentence(sheet_, terms_, terms_.compound(gdl::keyword::true_, {fluent}));
      if (flat) sheet_[flat->first].rows.push_back(std::move(flat->second));
    }
    for (Predicate& predicate : sheet_.predicates) std::ranges::sort(predicate.rows);
    return std::move(sheet_);
  }

 private:
  void read_roles() {
    for (const gdl::TermId role : machine_.roles()) {
      if (terms_.is_compound(role)) {
        const Span span = first_rule_for(gdl::keyword::role);
        throw refusal(program_.source, span,
                      fmt::format("the role {} is not a plain name", terms_.text(role)));
      }
      sheet_.roles.push_back(game::symbol_value(role));
    }
    if (sheet_.roles.empty()) throw refusal(program_.source, {}, "there is no role");
  }

  Span first_rule_for(gdl::TermId relation) const {
    const auto rule = std::ranges::find(program_.rules, relation, [&](const gdl::Rule& other) {
      return terms_.functor(other.head);
    });
    return program_.origins[rule->origin].span;
  }

  PredicateId predicate_for(gdl::TermId shape) {
    const auto [place, is_new] = sheet_.by_shape.try_emplace(shape, sheet_.predicates.size());
    if (!is_new) return place->second;
    Predicate predicate{.kind = kind_of(terms_.functor(shape)), .shape = shape};
    const bool wrapped =
        predicate.kind == Predicate::Kind::fluent || predicate.kind == Predicate::Kind::action;
    predicate.name = functor_names(terms_, wrapped ? terms_.arguments(shape).back() : shape);
    predicate.columns.resize(leaves_of(terms_, shape).size());
    // No agent is a compound and no score either, so only a rule's body can care for these.
    const bool odd_goal = predicate.kind == Predicate::Kind::goal && predicate.name != "goal";
    const bool odd_role =
        predicate.kind == Predicate::Kind::action && terms_.is_compound(terms_.arguments(shape)[0]);
    if (odd_goal || odd_role) predicate.kind = Predicate::Kind::relation;
    if (predicate.kind == Predicate::Kind::relation) {
      const auto relation = dependencies_.find(terms_.functor(shape), terms_.arity(shape));
      predicate.is_static = relation && dependencies_[*relation].is_static();
    }
    return sheet_.add(std::move(predicate));
  }

  // A variable becomes one variable for each hole of its shape.
  void append_terms(gdl::TermId term, std::vector<Term>& flat) const {
    if (terms_.is_compound(term)) {
      for (const gdl::TermId argument : terms_.arguments(term)) append_terms(argument, flat);
    } else if (terms_.is_ground(term)) {
      flat.push_back({.value = value_of(sheet_, terms_, term)});
    } else {
      const std::vector<Term>& parts = parts_.at(term);
      flat.insert(flat.end(), parts.begin(), parts.end());
    }
  }

  Atom flat_atom(PredicateId predicate, gdl::TermId sentence) const {
    Atom atom{.predicate = predicate};
    for (const gdl::TermId argument : terms_.arguments(sentence)) append_terms(argument, atom.args);
    return atom;
  }

  std::vector<Variable> split_variables(const Shapes::Binding& binding) {
    std::vector<Variable> variables;
    parts_.clear();
    for (const auto& [variable, shape] : binding) {
      const bool whole = !terms_.is_compound(shape);
      const std::size_t holes = whole ? 1 : leaves_of(terms_, shape).size();
      for (std::size_t i = 1; i <= holes; ++i) {
        parts_[variable].push_back({true, static_cast<Value>(variables.size())});
        variables.push_back(
            {std::string(terms_.name(variable)) + (whole ? "" : std::to_string(i))});
      }
    }
    return variables;
  }

  // Nothing if the shapes alone show that the sentence is false, or for `distinct` true.
  std::optional<Atom> body_atom(gdl::TermId sentence, const Shapes::Binding& binding) {
    const gdl::TermId shape = sentence_shape(terms_, sentence, binding);
    if (terms_.functor(sentence) == gdl::keyword::distinct) {
      if (terms_.arguments(shape)[0] != terms_.arguments(shape)[1]) return std::nullopt;
      return flat_atom(Sheet::distinct, sentence);
    }
    if (!shapes_.occurs(shape)) return std::nullopt;
    const PredicateId predicate = predicate_for(shape);
    const bool no_move = terms_.functor(sentence) == gdl::keyword::does &&
                         sheet_[predicate].kind != Predicate::Kind::action;
    return no_move ? std::nullopt : std::optional(flat_atom(predicate, sentence));
  }

  void add(const gdl::Rule& written, const Shapes::Binding& binding) {
    const PredicateId head = predicate_for(sentence_shape(terms_, written.head, binding));
    if (terms_.functor(written.head) == gdl::keyword::init) return;
    Rule rule{.variables = split_variables(binding), .span = program_.origins[written.origin].span};
    rule.head = flat_atom(head, written.head);
    for (const gdl::Literal& literal : written.body) {
      const gdl::TermId relation = terms_.functor(literal.atom);
      if (auto atom = body_atom(literal.atom, binding)) {
        rule.body.push_back({std::move(*atom), literal.negated, relation == gdl::keyword::does});
      } else if (literal.negated == (relation == gdl::keyword::distinct)) {
        return;
      }
    }
    sheet_[head].rules.push_back(std::move(rule));
  }

  const gdl::Program& program_;
  gdl::Machine& machine_;
  gdl::Terms& terms_;
  gdl::Dependencies dependencies_;
  Shapes shapes_;
  Sheet sheet_;
  std::map<gdl::TermId, std::vector<Term>> parts_;  // of each variable of the current rule
};

}  // namespace

Sheet flatten(const gdl::Program& program, gdl::Machine& machine, const Limits& limits) {
  return Flattener(program, machine, limits).run();
}

std::optional<std::pair<PredicateId, Row>> flat_sentence(const Sheet& sheet, gdl::Terms& terms,
                                                         gdl::TermId sentence) {
  const auto found = sheet.by_shape.find(sentence_shape(terms, sentence));
  if (found == sheet.by_shape.end()) return std::nullopt;
  Row row;
  for (const gdl::TermId leaf : leaves_of(terms, sentence)) {
    row.push_back(value_of(sheet, terms, leaf));
  }
  return std::pair(found->second, std::move(row));
}

}  // namespace gdlz::import
