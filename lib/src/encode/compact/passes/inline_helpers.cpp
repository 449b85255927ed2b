#include <algorithm>

#include "encode/compact/passes/passes.hpp"

namespace gdlz::encode::compact {
namespace {

// Whether the rule only gives another name to one positive literal.
bool is_alias(const Rule& rule) {
  if (rule.body.size() != 1 || rule.body[0].negated) return false;
  const std::size_t arity = rule.head.args.size();
  return variables_of(rule.head).size() == arity && variables_of(rule.body[0]).size() == arity;
}

class Inliner {
 public:
  explicit Inliner(Program& program) : program_(program), uses_(program.count_uses()) {}

  void run() {
    for (const RelationId id : program_.in_use()) {
      std::vector<Rule> done;
      for (Rule& rule : program_[id].rules) inline_into(std::move(rule), done);
      program_[id].rules = std::move(done);
    }
  }

 private:
  void inline_into(Rule rule, std::vector<Rule>& done) {
    if (rule.body.size() == 1 && is_worth_spreading(rule)) {
      for (const Rule& callee : program_[rule.body[0].relation].rules) {
        auto result = unfolded(rule, 0, callee);
        if (!result) continue;
        result->origin = callee.origin;
        done.push_back(std::move(*result));
      }
      return;
    }
    for (std::size_t index = rule.body.size();
         index-- > 0 && rule.body.size() < Thresholds::huge_body;) {
      const Literal literal = rule.body[index];
      if (!is_worth_inlining(literal, program_[rule.head.relation].kind)) continue;
      auto result = unfolded(rule, index, program_[literal.relation].rules[0]);
      if (!result) return;
      rule = std::move(*result);
      if (literal.negated) rule.body[index].negated = true;
    }
    done.push_back(std::move(rule));
  }

  bool is_worth_spreading(const Rule& rule) const {
    const Literal& literal = rule.body[0];
    const Relation& callee = program_[literal.relation];
    if (literal.negated ||
        (callee.kind != RelationKind::helper && callee.kind != RelationKind::step))
      return false;
    if (uses_[literal.relation] == 1) return true;
    // Players ask for the end in every state.
    return program_[rule.head.relation].kind == RelationKind::terminal &&
           callee.rules.size() <= Thresholds::copied_parts &&
           std::ranges::all_of(callee.rules, [](const Rule& copied) {
             return std::ranges::all_of(copied.body, [&](const Literal& part) {
               return copied.body.size() <= 2 || is_ground(part);
             });
           });
  }

  bool is_worth_inlining(const Literal& literal, RelationKind caller) const {
    const Relation& callee = program_[literal.relation];
    if (callee.rules.size() != 1) return false;
    // A definition keeps its name, but for where it is asked in every state.
    if (callee.kind == RelationKind::definition)
      return caller == RelationKind::terminal && is_alias(callee.rules[0]);
    if (is_alias(callee.rules[0])) return true;
    if (literal.negated) return false;
    if (callee.kind == RelationKind::step) return !callee.dynamic;
    return uses_[literal.relation] == 1;
  }

  Program& program_;
  std::vector<std::size_t> uses_;
};

}  // namespace

void inline_helpers(Program& program, const Thresholds&) { Inliner(program).run(); }

}  // namespace gdlz::encode::compact
