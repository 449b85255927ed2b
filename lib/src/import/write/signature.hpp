#pragma once

#include <vector>

#include "import/write/body.hpp"

namespace gdlz::import {

struct Parameters {
  std::vector<syntax::Binder> binders;
  std::vector<Operand> operands;
  Scope scope;
};

// Declares relations, with their parameters named after the variables that the author puts there.
class Signature {
 public:
  explicit Signature(const Context& context);

  // Leaves out the role of an action or a percept, and the value of a `var`.
  Parameters parameters(RelationId id) const;
  // A `prop`, `var`, `action` or `percept` item.
  syntax::Item declaration(RelationId id) const;
  // What holds of a fluent in the initial state, as facts.
  std::vector<syntax::Node> initial_facts(RelationId id) const;

 private:
  std::string name_of(RelationId id, std::size_t column) const;
  syntax::Node fact(RelationId id, std::vector<syntax::Node> args) const;
  void add_facts(RelationId id, const Table& rows, std::vector<syntax::Node>& facts) const;

  const Context& context_;
  std::map<std::pair<RelationId, std::size_t>, std::string> names_;
};

}  // namespace gdlz::import
