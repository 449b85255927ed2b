#pragma once

#include <absl/container/flat_hash_map.h>
#include <absl/container/flat_hash_set.h>

#include "logic/closed_form.hpp"

namespace gdlz::logic {

// Bounds on the subformulas that Tr^φ_f makes of some atoms. Nearly all of those lie in the
// innermost disjunctions of removeVar, so it is enough to tell how many of these differ: they are
// the same if their residuals are, and differ if their first three cases do.
class TranslationBounds {
 public:
  TranslationBounds(Pool& pool, Interval interval) : pool_(pool), interval_(interval) {}

  // Adds the atoms of core formulas or of schemas. With too few steps the bounds lie further apart.
  void add(std::span<const Id> formulas, std::uint64_t steps);
  void merge(const TranslationBounds& other);

  Natural least() const;
  // Without the connectives around the atoms. None if a schema hides how many atoms it stands for.
  std::optional<Natural> most() const;

 private:
  struct Expansion {
    Natural leaves;  // the atoms that all values are put into
    Natural others;
  };

  void add_atom(Id atom, std::uint64_t& steps);
  void add_ranges(const Node& atom, const Ids& variables, const Ids& placeholders);
  void add_fingerprints(const Node& atom, const Ids& variables, std::uint64_t& steps);

  Pool& pool_;
  Interval interval_;
  bool is_bounded_ = true;
  // The most that each residual or variable gives.
  absl::flat_hash_map<Id, Expansion> expansions_;
  // For each kind and payload of atom, the values of each argument.
  absl::flat_hash_map<std::pair<Kind, Value>, std::vector<Interval>> ranges_;
  // Hashes of the first cases. A collision can only lower the lower bound.
  absl::flat_hash_set<std::uint64_t> fingerprints_;
  // The same without the last argument, with how many values of that go with each.
  absl::flat_hash_map<std::uint64_t, std::uint64_t> open_fingerprints_;
};

}  // namespace gdlz::logic
