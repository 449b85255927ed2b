#include "import/specialise.hpp"

#include "import/infer.hpp"

namespace gdlz::import {
namespace {

class Specialiser {
 public:
  Specialiser(FlatProgram& program, const NeedsConstant& needs_constant, const Limits& limits)
      : program_(program), needs_constant_(needs_constant), limits_(limits) {}

  void add(Rule rule) {
    size_ += rule.body.size() + 1;
    if (size_ > limits_.max_rules) {
      throw limit_error(program_.source, program_.spans[rule.origin],
                        "the size of the rules, copied for each move and role,", limits_.max_rules,
                        "--max-rules");
    }
    const auto domains = domains_of(program_, rule);
    if (!domains) return;
    const std::optional<Split> split = find_split(rule, *domains);
    if (!split) return program_[rule.head.relation].rules.push_back(std::move(rule));
    for (const Value value : split->constants) {
      Rule copy = rule;
      replace(copy, split->variable, {false, value});
      add(std::move(copy));
    }
    const Values rest = filtered((*domains)[split->variable],
                                 [&](Value value) { return !split->constants.contains(value); });
    if (rest.empty()) return;
    const RelationId table =
        program_.table(Table(rest), rule.names[split->variable] + "_values", 0);
    rule.body.push_back(datalog::literal_on(table, {split->variable}));
    add(std::move(rule));
  }

 private:
  struct Split {
    Variable variable = 0;
    Values constants;
  };

  std::optional<Split> find_split(const Rule& rule, const Domains& domains) const {
    std::optional<Split> split;
    for_each_atom(rule, [&](const Literal& atom) {
      for (std::size_t i = 0; i < atom.args.size() && !split; ++i) {
        if (!atom.args[i].is_variable) continue;
        const Variable variable = atom.args[i].variable();
        const Values constants = filtered(domains[variable], [&](Value value) {
          return needs_constant_(atom.relation, i, value);
        });
        if (!constants.empty()) split = {variable, constants};
      }
    });
    return split;
  }

  FlatProgram& program_;
  const NeedsConstant& needs_constant_;
  const Limits& limits_;
  std::uint64_t size_ = 0;
};

}  // namespace

void specialise_rules(FlatProgram& program, const NeedsConstant& needs_constant,
                      const Limits& limits) {
  Specialiser specialiser(program, needs_constant, limits);
  for (RelationId id = 0; id < program.size(); ++id) {
    for (Rule& rule : std::exchange(program[id].rules, {})) specialiser.add(std::move(rule));
  }
}

}  // namespace gdlz::import
