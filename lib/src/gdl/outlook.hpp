#pragma once

#include <optional>
#include <vector>

#include "gdl/program.hpp"
#include "gdl/sketch.hpp"

namespace gdlz::gdl {

// What can be told of a program's sentences without playing it: which can never hold, and which
// always do. The program has no `or`, and gets no new term while this is in use.
class Outlook {
 public:
  explicit Outlook(const Program& program);

  // The literal's truth, if it is the same in all states and for all values of its variables.
  std::optional<bool> truth(Literal literal) const;
  bool may_occur(Subject subject) const { return produced_->may_match(subject); }

 private:
  struct Possibility;
  struct Certainty;

  const Terms& terms_;
  std::optional<Sketch> produced_;
  mutable std::vector<bool> possible_;  // by sentence: a cache over produced_
  std::vector<bool> certain_;
};

}  // namespace gdlz::gdl
