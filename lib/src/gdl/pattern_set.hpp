#pragma once

#include <absl/container/flat_hash_set.h>

#include <array>
#include <cstdint>
#include <vector>

#include "gdl/terms.hpp"

namespace gdlz::gdl {

// What a sentence is about: itself, the fluent that it holds, or its role and move.
struct Subject {
  enum Kind : std::uint8_t { sentence, fluent, move };

  Kind kind = sentence;
  TermId term = 0;
  TermId role = 0;  // of a move
};

Subject subject_of(const Terms& terms, TermId sentence);

// A set of subjects that errs on the large side and answers in constant time. It knows ground
// subjects exactly, and of one with a variable only the name.
class PatternSet {
 public:
  explicit PatternSet(const Terms& terms) : terms_(terms), marks_(terms.size()) {}

  // Appends to `changed` the keys whose subjects may be in the set only now.
  void add(Subject subject, std::vector<TermId>& changed);
  bool may_match(Subject subject) const;
  // may_match(subject) changes only when add() reports one of these.
  std::array<TermId, 3> keys(Subject subject) const;

 private:
  // `exact` is a mark on a ground subject. The others are on a name, or on the kind's keyword
  // when the whole subject is a variable.
  enum Mark { exact, some, all, mark_count };

  bool has(TermId key, Subject::Kind kind, Mark mark) const {
    return (marks_[key] >> (int{kind} * mark_count + mark) & 1) != 0;
  }
  bool is_ground(Subject subject) const {
    return terms_.is_ground(subject.term) && terms_.is_ground(subject.role);
  }

  const Terms& terms_;
  std::vector<std::uint16_t> marks_;
  absl::flat_hash_set<std::pair<TermId, TermId>> ground_moves_;  // each with its role
};

}  // namespace gdlz::gdl
