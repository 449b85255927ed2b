#pragma once

#include <vector>

#include "import/write/body.hpp"

namespace gdlz::import {

struct Parameters {
  std::vector<syntax::Binder> binders;
  std::vector<Operand> operands;
  Scope scope;
};

// Declares predicates, with their parameters named after the variables that the author puts there.
class Signature {
 public:
  explicit Signature(const Context& context);

  // Leaves out the role of an action, and the value of a `var`.
  Parameters parameters(PredicateId id) const;
  // A `prop`, `var` or `action` item.
  syntax::Item declaration(PredicateId id) const;
  // What holds of a fluent in the initial state, as facts.
  std::vector<syntax::Node> initial_facts(PredicateId id) const;

 private:
  std::string name_of(PredicateId id, std::size_t column) const;
  syntax::Node fact(PredicateId id, std::vector<syntax::Node> args) const;
  void add_facts(PredicateId id, const std::vector<Row>& rows,
                 std::vector<syntax::Node>& facts) const;

  const Context& context_;
  std::map<std::pair<PredicateId, std::size_t>, std::string> names_;
};

}  // namespace gdlz::import
