#pragma once

#include <absl/container/flat_hash_map.h>
#include <absl/container/flat_hash_set.h>

#include <map>
#include <optional>
#include <tuple>
#include <vector>

#include "gdl/program.hpp"

namespace gdlz::gdl {

// A name with an arity.
using Symbol = std::pair<TermId, std::uint32_t>;

Symbol symbol_of(const Terms& terms, TermId term);

// For each argument of each relation and function, the symbols that can stand there, or more. What
// a head names counts whether or not its rule can fire, so one slip does not look like many.
class Domains {
 public:
  // A symbol that a sentence has where no head can put it.
  struct Stranger {
    TermId term = 0;
    std::vector<Symbol> expected;  // sorted
  };

  // The program has no `or`.
  explicit Domains(const Program& program);

  std::optional<Stranger> find_stranger(TermId sentence) const;
  // A variable of the rule for which each literal has values, but no two of them agree.
  std::optional<TermId> find_empty_variable(const Rule& rule) const;

 private:
  using Column = std::tuple<TermId, std::uint32_t, std::uint32_t>;  // name, arity and place
  using Columns = std::map<TermId, std::vector<Column>>;            // by variable

  // What all the sources hold, the targets do.
  struct Flow {
    std::vector<Column> sources;
    std::vector<Column> targets;
  };

  template <class Visit>
  void for_each_part(TermId term, const Visit& visit) const;
  Columns binders(const Rule& rule) const;
  const absl::flat_hash_set<Symbol>& at(const Column& column) const;
  bool all_hold(const std::vector<Column>& columns, Symbol symbol) const;
  void add(const Column& column, Symbol symbol);
  void propagate(const std::vector<Flow>& flows);

  const Terms& terms_;
  absl::flat_hash_map<Column, absl::flat_hash_set<Symbol>> symbols_;
  std::vector<std::pair<Column, Symbol>> added_;  // and not yet passed on
};

}  // namespace gdlz::gdl
