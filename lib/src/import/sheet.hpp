#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "gdl/terms.hpp"
#include "import/domain.hpp"
#include "source/diagnostic.hpp"

namespace gdlz::import {

using PredicateId = std::uint32_t;

// A constant, or a variable of the rule. A symbol's index is its id in the rulesheet's terms.
struct Term {
  bool is_variable = false;
  Value value = 0;  // for a variable, its place in Rule::variables

  bool operator==(const Term&) const = default;
};

struct Atom {
  PredicateId predicate = 0;
  std::vector<Term> args;

  bool operator==(const Atom&) const = default;
};

struct Literal {
  Atom atom;
  bool negated = false;
  bool played = false;  // of an action: `does` and not `legal`

  bool operator==(const Literal&) const = default;
};

struct Variable {
  std::string name;
  Domain domain;  // holds every value with which the rule can fire in a reachable state
};

struct Rule {
  Atom head;
  std::vector<Literal> body;
  std::vector<Variable> variables;
  Span span;
};

// One shape of sentence, whose arguments are the leaves of that shape.
struct Predicate {
  enum class Kind {
    relation,
    fluent,  // `next` in a head, `true` in a body
    action,  // `legal` or `does`; the first argument is the role
    goal,
    terminal,
    distinct,  // holds if the two halves of its arguments differ
  };

  Kind kind = Kind::relation;
  std::string name;
  gdl::TermId shape = 0;
  std::vector<Domain> columns;  // what each argument can be
  std::vector<Rule> rules;
  // Sorted. All that holds of a relation that is `listed`, or a fluent's part of the initial state.
  std::vector<Row> rows;
  std::optional<std::size_t> value_column;  // of a fluent that has one value there for each key
  bool always_set = false;  // such a fluent with just one rule, which therefore always fires
  bool is_read = false;     // in a body, other than by `does`
  bool is_static = false;
  bool listed = false;
  bool possible = false;  // whether it can ever hold

  std::size_t arity() const { return columns.size(); }
  bool is_table() const { return listed && rules.empty(); }
  bool is_product() const { return listed && rows.size() == product_size(columns); }
};

// A rulesheet with no nested terms and no `or`.
struct Sheet {
  static constexpr PredicateId distinct = 0;

  SourcePtr source;
  std::vector<Value> roles;
  std::vector<Predicate> predicates;
  std::map<gdl::TermId, PredicateId> by_shape;
  std::map<Value, Value> numerals;  // the symbols, such as s3, that have become integers
  std::set<std::string> numeral_prefixes;

  Predicate& operator[](PredicateId id) { return predicates[id]; }
  const Predicate& operator[](PredicateId id) const { return predicates[id]; }
  PredicateId add(Predicate predicate);
};

// Visits each literal of each body. The sheet may be const.
void for_each_literal(auto& sheet, const auto& visit) {
  for (auto& predicate : sheet.predicates) {
    for (auto& rule : predicate.rules) {
      for (auto& literal : rule.body) visit(literal);
    }
  }
}

// Whether the literal's truth comes from its predicate's rules in the same state.
bool calls_rules(const Sheet& sheet, const Literal& literal);

// The groups of predicates that call each other. Each comes after all that it calls.
std::vector<std::vector<PredicateId>> components(const Sheet& sheet);
bool is_recursive(const Sheet& sheet, const std::vector<PredicateId>& component);

// For each predicate, whether the game depends on it.
std::vector<bool> needed_predicates(const Sheet& sheet);
// The roles, and the symbols that those predicates can hold.
std::set<Value> used_symbols(const Sheet& sheet, const std::vector<bool>& needed);

// The error for what GDLZ cannot express.
Error refusal(const SourcePtr& source, Span span, std::string_view reason, std::string hint = {});

}  // namespace gdlz::import
