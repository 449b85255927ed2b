#include <algorithm>

#include "encode/compact/datalog.hpp"
#include "encode/compact/passes/passes.hpp"

namespace gdlz::encode::compact {
namespace {

// Moves the look-ups of a negated helper into its caller, where each has exactly one answer.
class Hoister {
 public:
  Hoister(const Program& program, Joiner& joiner, const Rule& rule, std::size_t index)
      : program_(program), joiner_(joiner), outer_(rule) {
    outer_.body.erase(outer_.body.begin() + index);
    const Literal& call = rule.body[index];
    const auto way = unfolded({call, {call}, rule.names}, 0, program[call.relation].rules[0]);
    if (!way || way->head != call) return;
    inner_ = way->body;
    outer_.names = way->names;
  }

  // The rule with the helper's one other literal negated, if it comes to that.
  std::optional<Rule> run() && {
    for (std::size_t i = 0; i < inner_.size() && inner_.size() > 1;) {
      if (hoist(inner_[i])) {
        inner_.erase(inner_.begin() + i);
        i = 0;
      } else {
        ++i;
      }
    }
    if (inner_.size() != 1 || inner_[0].relation == Program::distinct ||
        !own_variables(inner_[0]).empty())
      return std::nullopt;
    outer_.body.push_back({inner_[0].relation, !inner_[0].negated, inner_[0].args});
    return std::move(outer_);
  }

 private:
  std::vector<Variable> own_variables(const Literal& literal) const {
    std::vector<Variable> own = variables_of(literal);
    std::erase_if(own, [&](Variable variable) {
      return std::ranges::any_of(outer_.body, [&](const Literal& other) {
        return !is_test(other) && has_variable(other, variable);
      });
    });
    return own;
  }

  bool hoist(const Literal& literal) {
    if (is_test(literal)) return false;
    return program_.is_table(literal) ? hoist_table(literal) : share_read(literal);
  }

  // The caller may read the same row.
  bool share_read(const Literal& literal) {
    const std::optional<std::size_t> keys = program_[literal.relation].keys;
    const std::vector<Variable> own = own_variables(literal);
    if (!keys || own.size() != 1 || *keys + 1 != literal.args.size() ||
        literal.args.back() != Argument::of(own[0]))
      return false;
    for (const Literal& other : outer_.body) {
      if (other.negated || other.relation != literal.relation ||
          !std::equal(other.args.begin(), other.args.end() - 1, literal.args.begin()))
        continue;
      rename(own[0], other.args.back());
      return true;
    }
    return false;
  }

  bool hoist_table(const Literal& literal) {
    const std::vector<Variable> own = own_variables(literal);
    std::vector<Variable> given = variables_of(literal);
    std::erase_if(given, [&](Variable variable) { return std::ranges::count(own, variable) > 0; });
    const std::optional<Table>& rows = program_[literal.relation].rows;
    auto domains = find_domains(program_, outer_);
    if (!rows || !domains || given.empty()) return false;
    const auto asked = joiner_.solve(outer_.body, *domains, given);
    if (!asked) return false;
    for (std::size_t i = 0; i < literal.args.size(); ++i) {
      const Argument argument = literal.args[i];
      if (argument.is_variable && std::ranges::count(own, argument.variable()) > 0)
        (*domains)[argument.variable()] = rows->column(i);
    }
    const Bindings answers = select(literal, *rows, *domains);
    const Table answered = project(answers, given).rows;
    if (answered.size() != answers.rows.size()) return false;
    for (const Row row : asked->rows) {
      if (!answered.contains(row)) return false;
    }
    outer_.body.push_back(literal);
    return true;
  }

  void rename(Variable variable, Argument argument) {
    replace(outer_, variable, argument);
    for (Literal& literal : inner_)
      std::ranges::replace(literal.args, Argument::of(variable), argument);
  }

  const Program& program_;
  Joiner& joiner_;
  Rule outer_;
  std::vector<Literal> inner_;
};

}  // namespace

void unfold_negations(Program& program, const Thresholds& thresholds) {
  Joiner joiner(program, thresholds.joined);
  for (const RelationId id : program.in_use()) {
    for (Rule& rule : program[id].rules) {
      if (rule.body.size() > Thresholds::long_body) continue;
      for (std::size_t index = rule.body.size(); index-- > 0;) {
        const Relation& callee = program[rule.body[index].relation];
        if (!rule.body[index].negated || callee.kind != RelationKind::helper ||
            callee.rules.size() != 1 || callee.hides_proofs ||
            callee.rules[0].body.size() > Thresholds::copied_parts)
          continue;
        if (auto plain = Hoister(program, joiner, rule, index).run()) rule = std::move(*plain);
      }
    }
  }
}

}  // namespace gdlz::encode::compact
