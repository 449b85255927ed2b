#include "gdl/pattern_set.hpp"

#include "gdl/keywords.hpp"

namespace gdlz::gdl {

Subject subject_of(const Terms& terms, TermId sentence) {
  const TermId name = terms.functor(sentence);
  const auto arguments = terms.arguments(sentence);
  if (holds_fluent(name) && arguments.size() == 1) return {Subject::fluent, arguments[0]};
  if (holds_move(name) && arguments.size() == 2) return {Subject::move, arguments[1], arguments[0]};
  return {Subject::sentence, sentence};
}

std::array<TermId, 3> PatternSet::keys(Subject subject) const {
  const TermId whole = subject.kind == Subject::fluent ? keyword::true_ : keyword::does;
  const TermId name = terms_.is_variable(subject.term) ? whole : terms_.functor(subject.term);
  return {subject.term, name, subject.kind == Subject::sentence ? name : whole};
}

void PatternSet::add(Subject subject, std::vector<TermId>& changed) {
  const auto mark = [&](TermId key, Mark which) {
    if (has(key, subject.kind, which)) return;
    marks_[key] |= 1 << (int{subject.kind} * mark_count + which);
    changed.push_back(key);
  };
  const auto [term, name, whole] = keys(subject);
  mark(name, some);
  mark(whole, some);
  if (!is_ground(subject)) {
    mark(name, all);
  } else if (subject.kind != Subject::move) {
    mark(term, exact);
  } else if (ground_moves_.emplace(subject.role, subject.term).second) {
    changed.push_back(term);
  }
}

bool PatternSet::may_match(Subject subject) const {
  const auto [term, name, whole] = keys(subject);
  if (has(name, subject.kind, all) || has(whole, subject.kind, all)) return true;
  if (!is_ground(subject)) return has(name, subject.kind, some);
  return subject.kind == Subject::move ? ground_moves_.contains({subject.role, subject.term})
                                       : has(term, subject.kind, exact);
}

}  // namespace gdlz::gdl
