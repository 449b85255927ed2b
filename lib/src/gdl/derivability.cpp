#include "gdl/derivability.hpp"

#include <absl/container/flat_hash_map.h>

#include <algorithm>

#include "gdl/keywords.hpp"

namespace gdlz::gdl {
namespace {

// The least set of heads that is closed under the rules, in linear time. A Logic says what it
// means that a head is `known`, that a literal `holds` or `can_hold` later, what it is to `learn`
// a head, and under which `keys` a literal waits for that.
template <class Logic>
class Closure {
 public:
  explicit Closure(Logic logic) : logic_(logic) {}

  // Most rules are settled by a few plain sweeps, which take no memory. Only the last sweep keeps
  // the rules that are still waiting.
  void run(const Program& program) {
    constexpr int plain_sweeps = 3;
    for (int sweep = 0; sweep <= plain_sweeps; ++sweep) {
      const std::size_t before = learnt_;
      bool blocked = false;
      for_each_rule(program,
                    [&](const Rule& rule) { blocked |= !visit(rule, sweep == plain_sweeps); });
      if (!blocked || learnt_ == before) break;
    }
  }

 private:
  struct Waiter {
    Rule rule;
    std::size_t position;
  };
  struct Ticket {
    std::size_t waiter;
    std::size_t position;
  };

  // Whether the rule is settled.
  bool visit(const Rule& rule, bool may_wait) {
    if (logic_.known(rule.head)) return true;
    const std::size_t position = first_unmet(rule, 0);
    if (position == rule.body.size()) {
      learn(rule.head);
      wake();
      return true;
    }
    if (!logic_.can_hold(rule.body[position])) return true;
    if (may_wait) {
      waiters_.push_back({rule, position});
      wait(waiters_.size() - 1);
    }
    return false;
  }

  std::size_t first_unmet(const Rule& rule, std::size_t position) {
    while (position < rule.body.size() && logic_.holds(rule.body[position])) ++position;
    return position;
  }

  void learn(TermId head) {
    logic_.learn(head, changed_);
    ++learnt_;
  }

  void wait(std::size_t index) {
    const Waiter& waiter = waiters_[index];
    for (const TermId key : logic_.keys(waiter.rule.body[waiter.position])) {
      tickets_[key].push_back({index, waiter.position});
    }
  }

  void wake() {
    while (!changed_.empty()) {
      const auto found = tickets_.find(changed_.back());
      changed_.pop_back();
      if (found == tickets_.end()) continue;
      const std::vector<Ticket> tickets = found->second;  // resume() adds to it
      for (const Ticket& ticket : tickets) resume(ticket);
    }
  }

  void resume(Ticket ticket) {
    Waiter& waiter = waiters_[ticket.waiter];
    if (waiter.position != ticket.position) return;
    waiter.position = first_unmet(waiter.rule, waiter.position);
    if (waiter.position == waiter.rule.body.size()) {
      learn(waiter.rule.head);
    } else if (waiter.position != ticket.position) {
      wait(ticket.waiter);
    }
  }

  Logic logic_;
  std::size_t learnt_ = 0;
  std::vector<TermId> changed_;
  std::vector<Waiter> waiters_;
  absl::flat_hash_map<TermId, std::vector<Ticket>> tickets_;
};

// `init`, `next`, `base` and `input` are not what they are about, as `true` and `does` are.
Subject tested_subject(const Terms& terms, TermId sentence) {
  const TermId name = terms.functor(sentence);
  const bool about = is_given(name) || name == keyword::legal;
  return about ? subject_of(terms, sentence) : Subject{Subject::sentence, sentence};
}

}  // namespace

struct Derivability::Possibility {
  Derivability& analysis;
  Flags& learnt;

  bool known(TermId head) const { return learnt[head]; }
  bool can_hold(Literal literal) const { return binds(analysis.terms_, literal); }
  bool holds(Literal literal) const {
    if (can_hold(literal)) return analysis.truth(literal) != false;
    if (analysis.certain_[literal.atom]) return false;
    return analysis.terms_.functor(literal.atom) != keyword::distinct ||
           analysis.truth(literal) != false;
  }
  std::array<TermId, 3> keys(Literal literal) const {
    return analysis.produced_->keys(tested_subject(analysis.terms_, literal.atom));
  }
  void learn(TermId head, std::vector<TermId>& changed) const {
    const Terms& terms = analysis.terms_;
    learnt[head] = true;
    ++analysis.version_;
    analysis.produced_->add(tested_subject(terms, head), changed);
    if (terms.functor(head) == keyword::init || terms.functor(head) == keyword::next) {
      analysis.produced_->add(subject_of(terms, head), changed);
    }
  }
};

struct Derivability::Certainty {
  Derivability& analysis;
  const Flags& negated;
  bool& refutes;  // whether a sentence that was learnt stands under `not`

  bool known(TermId head) const {
    return analysis.certain_[head] || !analysis.terms_.is_ground(head) || analysis.is_opaque(head);
  }
  bool can_hold(Literal literal) const {
    const TermId name = analysis.terms_.functor(literal.atom);
    return !literal.negated && !is_given(name) && analysis.terms_.is_ground(literal.atom);
  }
  bool holds(Literal literal) const { return analysis.truth(literal) == true; }
  static std::array<TermId, 1> keys(Literal literal) { return {literal.atom}; }
  void learn(TermId head, std::vector<TermId>& changed) const {
    analysis.certain_[head] = true;
    changed.push_back(head);
    refutes |= negated[head];
  }
};

// What is certain makes less possible, through `not`, and the other way round.
Derivability::Derivability(const Program& program)
    : terms_(program.terms),
      opaque_(program.opaque),
      certain_(terms_.size()),
      absent_from_(terms_.size()) {
  Flags negated(terms_.size());
  for_each_rule(program, [&](const Rule& rule) {
    for (const Literal& literal : rule.body) {
      if (literal.negated) negated[literal.atom] = true;
    }
  });
  for (bool refutes = true; refutes;) {
    produced_.emplace(terms_);
    ++version_;
    possible_.assign(terms_.size(), false);
    Flags learnt(terms_.size());
    Closure(Possibility{*this, learnt}).run(program);
    refutes = false;
    Closure(Certainty{*this, negated, refutes}).run(program);
  }
}

bool Derivability::is_opaque(TermId sentence) const {
  return std::ranges::find(opaque_, terms_.functor(sentence)) != opaque_.end();
}

std::optional<bool> Derivability::truth(Literal literal) const {
  const TermId atom = literal.atom;
  if (certain_[atom]) return !literal.negated;
  if (possible_[atom]) return std::nullopt;
  if (absent_from_[atom] == version_) return literal.negated;
  if (terms_.functor(atom) == keyword::distinct) {
    const auto sides = terms_.arguments(atom);
    if (sides[0] == sides[1]) return literal.negated;
    if (terms_.is_ground(atom)) return !literal.negated;
  } else if (!may_occur(tested_subject(terms_, atom)) && !is_opaque(atom)) {
    absent_from_[atom] = version_;
    return literal.negated;
  }
  possible_[atom] = true;
  return std::nullopt;
}

}  // namespace gdlz::gdl
