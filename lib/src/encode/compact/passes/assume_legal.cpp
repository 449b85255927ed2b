// Only legal moves are made, so a rule that reads a move need not test what made it legal.

#include <algorithm>

#include "encode/compact/passes/passes.hpp"

namespace gdlz::encode::compact {
namespace {

class LegalMove {
 public:
  LegalMove(const Program& program, const Relation& legal, Literal does)
      : program_(program), legal_(legal), does_(std::move(does)) {}

  // Says whether the rule can still fire.
  bool simplify(Rule& rule) {
    // The variable that tells whose turn it is has the value that the move gives.
    for (const Literal& literal : std::vector(rule.body)) {
      const Relation& read = program_[literal.relation];
      if (literal.negated || read.kind != RelationKind::fluent || read.keys != 0 ||
          literal.args.size() != 1 || !literal.args[0].is_variable ||
          has_variable(does_, literal.args[0].variable()))
        continue;
      if (guarantees({{literal.relation, false, {does_.args[0]}}, {does_}, rule.names}))
        replace(rule, literal.args[0].variable(), does_.args[0]);
    }
    const auto domains = find_domains(program_, rule);
    if (!domains) return false;
    bool possible = true;
    std::erase_if(rule.body, [&](const Literal& literal) {
      if (!program_[literal.relation].dynamic || literal == does_) return false;
      Rule claim{literal, {does_}, rule.names};
      if (guarantees_each(claim, *domains)) return true;
      claim.head.negated = !literal.negated;
      possible &= !guarantees_each(claim, *domains);
      return false;
    });
    return possible;
  }

 private:
  // Whether the claim's head stands in each rule by which its one literal, the move, is legal.
  bool guarantees(const Rule& claim) const {
    return std::ranges::all_of(legal_.rules, [&](const Rule& rule) {
      const std::optional<Rule> way = unfolded(claim, 0, rule);
      return !way || std::ranges::count(way->body, way->head) > 0;
    });
  }

  // Or does so for each agent.
  bool guarantees_each(const Rule& claim, const Domains& domains) const {
    const auto is_given = [&](Variable variable) { return has_variable(does_, variable); };
    if (!std::ranges::all_of(variables_of(claim.head), is_given)) return false;
    if (guarantees(claim)) return true;
    const Argument agent = does_.args[0];
    if (!agent.is_variable || !has_variable(claim.head, agent.variable())) return false;
    return std::ranges::all_of(
        instances_of(claim, {{agent.variable()}, Table(domains[agent.variable()])}),
        [&](const Rule& instance) { return guarantees(instance); });
  }

  const Program& program_;
  const Relation& legal_;
  Literal does_;
};

}  // namespace

void assume_legal(Program& program, const Thresholds&) {
  std::map<RelationId, RelationId> legal_of;
  for (const RelationId id : program.in_use(RelationKind::legal)) {
    const std::size_t rules = program[id].rules.size();
    if (rules > 0 && rules <= Thresholds::max_cases) legal_of[program[id].subject] = id;
  }
  for (const RelationId id : program.in_use()) {
    std::vector<Rule> kept;
    for (Rule& rule : program[id].rules) {
      bool possible = true;
      for (const Literal& move : std::vector(rule.body)) {
        const auto legal = legal_of.find(move.relation);
        // An earlier move may have replaced one of its variables.
        if (!possible || move.negated || legal == legal_of.end() ||
            rule.body.size() > Thresholds::long_body || std::ranges::count(rule.body, move) == 0)
          continue;
        possible = LegalMove(program, program[legal->second], move).simplify(rule);
      }
      if (possible) kept.push_back(std::move(rule));
    }
    program[id].rules = std::move(kept);
  }
}

}  // namespace gdlz::encode::compact
