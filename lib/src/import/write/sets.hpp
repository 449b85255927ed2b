#pragma once

#include <map>
#include <optional>
#include <set>

#include "import/arithmetic.hpp"
#include "import/write/naming.hpp"

namespace gdlz::import {

// Writes sets, and remembers the named ones that the file has come to need.
class Sets {
 public:
  Sets(const Sheet& sheet, const std::vector<bool>& needed, Naming& naming);

  // The set's name, a range or a short list. Other sets get a new name that starts with `hint`.
  syntax::Node exactly(const Domain& domain, std::string_view hint);
  // Any set from `least` up to `most` will do, and so a familiar one is chosen.
  syntax::Node between(const Domain& least, const std::optional<Domain>& most,
                       std::string_view hint);
  // The name of a table: of a set, or of a constant if it is one integer.
  syntax::Node table(PredicateId id);
  bool is_constant(PredicateId id) const;
  // Null unless the predicate is a table that a formula can stand for.
  const Arithmetic* arithmetic(PredicateId id) const;

  syntax::Node list(const std::vector<Row>& rows) const;
  syntax::Node tuple(const Row& row) const;

  // To be called last. They declare every symbol too.
  syntax::File declarations();

 private:
  syntax::Node written_out(const Domain& domain) const;
  void declare(const std::string& name, syntax::Node value, syntax::Item::Kind kind);

  const Sheet& sheet_;
  Naming& naming_;
  std::map<Domain, std::string> named_;
  std::map<Domain, PredicateId> one_column_tables_;
  std::map<PredicateId, Arithmetic> arithmetic_;
  std::set<PredicateId> declared_tables_;
  std::set<Value> declared_symbols_;
  std::set<Value> used_symbols_;
  syntax::File items_;
};

}  // namespace gdlz::import
