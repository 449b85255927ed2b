#include <algorithm>
#include <cadical.hpp>

#include "prove/smt/backends.hpp"

namespace gdlz::prove {
namespace {

// CaDiCaL does not tell its number of conflicts, but it learns a clause from each.
struct ConflictCounter : CaDiCaL::Learner {
  bool learning(int /*size*/) override {
    ++count;
    return false;
  }
  void learn(int /*literal*/) override {}

  std::uint64_t count = 0;
};

}  // namespace

Reply ask_cadical(const Terms& terms, const Question& question) {
  const std::vector<Term>& cone = question.cone;
  const auto literal = [&](Term term) {
    const auto place = std::ranges::lower_bound(cone, Term{2 * node_of(term)});
    return static_cast<int>(place - cone.begin() + 1) * (is_negated(term) ? -1 : 1);
  };
  ConflictCounter conflicts;
  CaDiCaL::Solver solver;
  solver.set("quiet", 1);
  solver.set("phase", 0);  // most conjunctions are false
  solver.connect_learner(&conflicts);
  solver.reserve(static_cast<int>(cone.size()));
  const auto require = [&](std::initializer_list<Term> clause) {
    for (const Term part : clause) solver.add(literal(part));
    solver.add(0);
  };
  // Tseitin's encoding.
  for (const Term term : cone) {
    for (const Term lemma : terms.lemmas(term)) require({lemma});
    const Node& node = terms[term];
    if (node.kind == Node::Kind::flag) continue;
    for (const Term part : node.args) require({!term, part});
    for (const Term part : node.args) solver.add(-literal(part));
    require({term});
  }
  require({question.formula});
  for (const Term assumption : question.assumptions) solver.assume(literal(assumption));

  // A conflict costs more in a larger formula.
  const std::uint64_t steps_per_conflict = 300 + cone.size() / 50;
  solver.limit("conflicts", static_cast<int>(std::min<std::uint64_t>(
                                question.steps / steps_per_conflict + 1, INT32_MAX)));
  const int result = solver.solve();
  Reply reply{.steps = conflicts.count * steps_per_conflict};
  if (result == 10) {
    reply.answer = Answer::satisfiable;
    for (const Term term : cone) {
      if (terms[term].kind == Node::Kind::flag)
        reply.model[node_of(term)] = solver.val(literal(term)) > 0 ? 1 : 0;
    }
  } else if (result == 20) {
    reply.answer = Answer::unsatisfiable;
    for (std::size_t i = 0; i < question.assumptions.size(); ++i) {
      if (solver.failed(literal(question.assumptions[i]))) reply.core.push_back(i);
    }
  }
  solver.disconnect_learner();
  return reply;
}

}  // namespace gdlz::prove
