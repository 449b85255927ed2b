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
  Sets(const FlatProgram& program, Naming& naming);

  // The set's name, a range or a short list. Other sets get a new name that starts with `hint`.
  syntax::Node exactly(const Values& domain, std::string_view hint);
  // Any set from `least` up to `most` will do, and so a familiar one is chosen.
  syntax::Node between(const Values& least, const std::optional<Values>& most,
                       std::string_view hint);
  // The name of a table: of a set, or of a constant if it is one integer.
  syntax::Node table(RelationId id);
  bool is_constant(RelationId id) const;
  // Null unless the relation is a table that a formula can stand for.
  const Arithmetic* arithmetic(RelationId id) const;

  syntax::Node list(const Table& rows) const;

  // To be called last. They declare every symbol too.
  syntax::File declarations();

 private:
  syntax::Node written_out(const Values& domain) const;
  syntax::Node tuple(Row row) const;
  void note_declared(const Values& values);
  void declare(const std::string& name, syntax::Node value, syntax::Item::Kind kind);

  const FlatProgram& program_;
  Naming& naming_;
  std::map<std::vector<Value>, std::string> named_;
  std::map<std::vector<Value>, RelationId> one_column_tables_;
  std::map<RelationId, Arithmetic> arithmetic_;
  std::set<RelationId> declared_tables_;
  Values declared_symbols_;
  syntax::File items_;
};

}  // namespace gdlz::import
