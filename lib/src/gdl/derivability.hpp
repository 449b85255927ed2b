#pragma once

#include <boost/container/vector.hpp>
#include <optional>
#include <vector>

#include "gdl/pattern_set.hpp"
#include "gdl/program.hpp"

namespace gdlz::gdl {

// A may/must analysis: which sentences can never be derived, and which always are, in any state.
// The program has no `or`, and gets no new term while this is in use.
class Derivability {
 public:
  explicit Derivability(const Program& program);

  // The literal's truth, if it is the same in all states and for all values of its variables.
  std::optional<bool> truth(Literal literal) const;
  bool may_occur(Subject subject) const { return produced_->may_match(subject); }

 private:
  // Not packed into bits, as they are read several times for each literal of millions of rules.
  using Flags = boost::container::vector<bool>;
  struct Possibility;
  struct Certainty;

  bool is_opaque(TermId sentence) const;

  const Terms& terms_;
  const std::vector<TermId>& opaque_;
  std::optional<PatternSet> produced_;
  mutable Flags possible_;  // by sentence: a cache over produced_
  Flags certain_;
  std::uint32_t version_ = 0;  // of produced_
  // By sentence, the last version that is known to lack it.
  mutable std::vector<std::uint32_t> absent_from_;
};

}  // namespace gdlz::gdl
