#pragma once

#include <functional>
#include <map>
#include <set>
#include <vector>

#include "gdl/program.hpp"

namespace gdlz::import {

// Finds the shapes that sentences can have. A shape is a term with a hole for each constant, so
// (true (cell 1 2 x)) has the shape (true (cell _ _ _)). `init` and `next` count as `true`, and
// `does` as `legal`.
class Shapes {
 public:
  using Binding = std::map<gdl::TermId, gdl::TermId>;  // each variable's shape

  // `terms` extends the program's pool. Refuses terms that nest without bound.
  Shapes(const gdl::Program& program, gdl::Terms& terms, const Limits& limits);

  // Visits each choice of shapes for the variables with which the positive literals can hold.
  void for_each_binding(const gdl::Rule& rule, const std::function<void(const Binding&)>& visit);
  bool occurs(gdl::TermId sentence_shape) const { return known_.contains(sentence_shape); }

 private:
  using Key = std::pair<gdl::TermId, std::size_t>;  // a relation's name and arity

  Key key_of(gdl::TermId sentence) const;
  bool fits(gdl::TermId pattern, gdl::TermId shape, Binding& binding) const;
  void extend(const gdl::Rule& rule, std::size_t index, const Binding& binding,
              const std::function<void(const Binding&)>& visit);
  bool add_heads(const gdl::Rule& rule);

  const gdl::Program& program_;
  gdl::Terms& terms_;
  const Limits& limits_;
  std::size_t largest_allowed_ = 0;
  std::uint64_t steps_ = 0;
  std::map<Key, std::vector<gdl::TermId>> shapes_;
  std::set<gdl::TermId> known_;
};

gdl::TermId term_shape(gdl::Terms& terms, gdl::TermId term, const Shapes::Binding& binding = {});
gdl::TermId sentence_shape(gdl::Terms& terms, gdl::TermId sentence,
                           const Shapes::Binding& binding = {});

// The constants, variables or holes among the arguments at any depth, left to right.
std::vector<gdl::TermId> leaves_of(const gdl::Terms& terms, gdl::TermId term);

}  // namespace gdlz::import
