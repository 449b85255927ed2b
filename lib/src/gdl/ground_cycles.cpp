#include "gdl/ground_cycles.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "gdl/clean_up.hpp"
#include "gdl/graph.hpp"
#include "gdl/machine.hpp"
#include "gdl/write.hpp"
#include "source/diagnostic.hpp"

namespace gdlz::gdl {
namespace {

bool recurses_through_state(const Relation& relation) {
  return relation.recursive && !relation.is_static();
}

// The program in which all that can hold in some state does, and `(edge HEAD CALL)` holds for each
// recursive call of a ground rule.
Program relaxed(const Program& program, const Dependencies& dependencies, TermId& edge) {
  Program result{.terms = program.terms};
  Terms& terms = result.terms;
  edge = terms.fresh_constant("edge;");
  for_each_rule(program, [&](const Rule& rule) {
    Rule copy{rule.head};
    for (Literal literal : rule.body) {
      const TermId name = terms.functor(literal.atom);
      if (literal.negated && name != keyword::distinct &&
          !dependencies[dependencies.of(terms, literal.atom)].is_static()) {
        continue;
      }
      if (is_given(name)) {
        const TermId list = name == keyword::true_ ? keyword::base : keyword::input;
        literal.atom = terms.compound(list, terms.arguments(literal.atom));
      }
      copy.body.push_back(literal);
    }
    result.rules.push_back(copy);
    if (!recurses_through_state(dependencies[dependencies.of(terms, rule.head)])) return;
    const auto is_recursive = [&](Literal literal) {
      return dependencies.is_recursive_call(terms, rule.head, literal);
    };
    // A Prolog player makes a call whether or not it can succeed, so calls stay only to bind.
    std::vector<TermId> bound;
    for (const Literal& literal : copy.body) {
      if (binds(terms, literal) && !is_recursive(literal))
        terms.collect_variables(literal.atom, bound);
    }
    std::erase_if(copy.body, [&](Literal literal) {
      std::vector<TermId> all = bound;
      terms.collect_variables(literal.atom, all);
      return all.size() == bound.size() && is_recursive(literal);
    });
    for (const Literal& literal : rule.body) {
      if (!is_recursive(literal)) continue;
      copy.head = terms.compound(edge, {rule.head, literal.atom, terms.integer(rule.origin)});
      result.rules.push_back(copy);
    }
  });
  const auto infer = [&](TermId list, TermId from, std::initializer_list<TermId> arguments) {
    if (dependencies.find(list, arguments.size())) return;
    result.rules.push_back(
        {terms.compound(list, arguments), 0, {{terms.compound(from, arguments)}}});
  };
  const TermId first = terms.variable("a");
  infer(keyword::base, keyword::init, {first});
  infer(keyword::base, keyword::next, {first});
  infer(keyword::input, keyword::legal, {first, terms.variable("b")});
  return result;
}

class CycleUnroller {
 public:
  CycleUnroller(Program& program, const Limits& limits)
      : program_(program), terms_(program.terms), limits_(limits), numbers_(terms_.size(), no_id) {}

  void run() {
    const Dependencies dependencies(program_);
    if (std::ranges::none_of(dependencies.relations(), &Relation::recursive)) return;
    filter_rules(program_, [&](const Rule& rule) {
      if (!dependencies[dependencies.of(terms_, rule.head)].recursive) return true;
      if (numbers_[rule.head] == no_id) {
        numbers_[rule.head] = atoms_.size();
        atoms_.emplace_back();
      }
      atoms_[numbers_[rule.head]].rules.push_back(rule);
      return false;
    });
    std::vector<Edge> edges;
    for (std::uint32_t number = 0; number < atoms_.size(); ++number) {
      for (const Rule& rule : atoms_[number].rules) {
        for (const Literal& literal : rule.body) {
          if (numbers_[literal.atom] != no_id) edges.emplace_back(number, numbers_[literal.atom]);
        }
      }
    }
    for (const auto& component : strong_components(atoms_.size(), edges)) unroll(component);
  }

 private:
  struct Atom {
    std::vector<Rule> rules;
    // The proposition for its latest round. Each has a name of its own, since players find
    // recursion by name.
    TermId latest = no_id;
    bool is_read_early = false;
  };

  // A round reads the latest of each atom. Only those that the first round reads before it derives
  // them carry anything from round to round, and each round adds one of them or changes nothing.
  void unroll(const std::vector<std::uint32_t>& component) {
    rounds_ = 1;
    for (std::size_t round = 0; round < rounds_; ++round) {
      for (const std::uint32_t number : component) derive(atoms_[number]);
    }
    for (const std::uint32_t number : component) {
      const Rule& first = atoms_[number].rules.front();
      add({first.head, first.origin, {{atoms_[number].latest}}});
    }
  }

  void derive(Atom& atom) {
    const TermId head =
        terms_.fresh_constant(fmt::format("{}_", terms_.name(atom.rules.front().head)));
    for (Rule rule : atom.rules) {
      rule.head = head;
      bool can_fire = true;
      for (Literal& literal : rule.body) {
        if (numbers_[literal.atom] == no_id) continue;
        Atom& read = atoms_[numbers_[literal.atom]];
        literal.atom = read.latest;
        if (read.latest != no_id) continue;
        can_fire = false;
        rounds_ += !std::exchange(read.is_read_early, true);
      }
      if (can_fire) add(rule);
    }
    atom.latest = head;
  }

  void add(const Rule& rule) {
    if (program_.packed.size() + program_.rules.size() >= limits_.max_rules) {
      throw limit_error(program_.source, program_.origins[rule.origin].span,
                        "with the rounds of this recursion, the size of the expansion",
                        limits_.max_rules, "--max-rules");
    }
    program_.packed.add(terms_, rule);
  }

  Program& program_;
  Terms& terms_;
  Limits limits_;
  std::vector<std::uint32_t> numbers_;  // by sentence, in atoms_
  std::vector<Atom> atoms_;             // in the order of their first rules
  std::size_t rounds_ = 0;
};

}  // namespace

std::optional<GroundCycle> find_ground_cycle(const Program& program,
                                             const Dependencies& dependencies,
                                             const Limits& limits) {
  if (std::ranges::none_of(dependencies.relations(), recurses_through_state)) return std::nullopt;
  TermId edge = 0;
  Program probe = relaxed(program, dependencies, edge);
  simplify(probe, [&](TermId name) { return name == edge; });
  Machine machine(std::move(probe), limits);
  const std::vector<std::vector<TermId>> rows = machine.rows(edge, 3);
  const Terms& terms = machine.terms();
  std::vector<Edge> edges;
  edges.reserve(rows.size());
  for (const auto& row : rows) edges.emplace_back(row[0], row[1]);
  const std::vector<std::uint32_t> components = component_numbers(terms.size(), edges);
  for (const auto& row : rows) {
    if (components[row[0]] != components[row[1]]) continue;
    return GroundCycle{static_cast<std::uint32_t>(terms.integer_value(row[2]).value()),
                       term_text(terms, row[0], program.syntax)};
  }
  return std::nullopt;
}

void unroll_cycles(Program& program, const Limits& limits) { CycleUnroller(program, limits).run(); }

}  // namespace gdlz::gdl
