#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "gdl/graph.hpp"
#include "gdl/ground_cycles.hpp"
#include "source/diagnostic.hpp"

namespace gdlz::gdl {
namespace {

class CycleUnroller {
 public:
  CycleUnroller(Program& program, const Limits& limits)
      : program_(program), terms_(program.terms), limits_(limits), numbers_(terms_.size(), no_id) {}

  void run() {
    const Dependencies dependencies(program_);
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
    for (const auto& component : strong_components(atoms_.size(), edges)) {
      if (!eliminate(component)) iterate(component);
      for (const std::uint32_t number : component) {
        const Rule& first = atoms_[number].rules.front();
        add({first.head, first.origin, {{atoms_[number].solution}}});
      }
    }
  }

 private:
  using Body = std::vector<Literal>;

  struct Atom {
    std::vector<Rule> rules;
    // A proposition with a name of its own, since players find recursion by name.
    TermId solution = no_id;
    bool is_read_early = false;
    // Its equation: by the unsolved atom that it calls, or no_id for none, the conditions for that.
    std::map<std::uint32_t, std::vector<Body>> calls;
    std::set<std::uint32_t> callers;
  };

  // Puts in the solutions that are known, and takes out the calls of the other atoms.
  std::vector<std::uint32_t> take_unsolved(Body& body) const {
    std::vector<std::uint32_t> unsolved;
    Body rest;
    for (const Literal& literal : body) {
      const std::uint32_t number = numbers_[literal.atom];
      if (number == no_id) {
        rest.push_back(literal);
      } else if (atoms_[number].solution != no_id) {
        rest.push_back({atoms_[number].solution});
      } else {
        unsolved.push_back(number);
      }
    }
    body = std::move(rest);
    return unsolved;
  }

  // Gaussian elimination, if no rule calls the cycle twice. It gives far fewer rules than rounds
  // do, and a Prolog player does not walk round and round in them.
  bool eliminate(const std::vector<std::uint32_t>& component) {
    for (const std::uint32_t number : component) {
      for (Rule rule : atoms_[number].rules) {
        const std::vector<std::uint32_t> called = take_unsolved(rule.body);
        if (called.size() > 1) return false;
        add_call(number, called.empty() ? no_id : called[0], std::move(rule.body));
      }
    }
    const auto fill_in = [&](std::uint32_t number) {
      return atoms_[number].calls.size() * atoms_[number].callers.size();
    };
    std::set<std::pair<std::size_t, std::uint32_t>> left;
    for (const std::uint32_t number : component) left.emplace(fill_in(number), number);
    std::vector<std::uint32_t> order;
    while (!left.empty()) {
      const auto [known, number] = left.extract(left.begin()).value();
      if (fill_in(number) > known) {
        left.emplace(fill_in(number), number);
      } else {
        substitute(order.emplace_back(number));
      }
    }
    for (; !order.empty(); order.pop_back()) {
      Atom& atom = atoms_[order.back()];
      std::vector<Body> bodies;
      for (const auto& [callee, conditions] : atom.calls) {
        for (const Body& body : conditions) {
          bodies.push_back(body);
          if (callee != no_id) bodies.back().push_back({atoms_[callee].solution});
        }
      }
      atom.solution = define(atom, bodies);
    }
    return true;
  }

  // In a least fixed point, an atom's call of itself adds nothing.
  void add_call(std::uint32_t caller, std::uint32_t callee, Body condition) {
    if (caller == callee) return;
    charge(atoms_[caller].rules.front().origin);
    atoms_[caller].calls[callee].push_back(std::move(condition));
    if (callee != no_id) atoms_[callee].callers.insert(caller);
  }

  // Those that call the atom now call what it calls.
  void substitute(std::uint32_t number) {
    Atom& atom = atoms_[number];
    for (auto& [callee, conditions] : atom.calls) {
      if (callee != no_id) atoms_[callee].callers.erase(number);
      if (!atom.callers.empty()) conditions = {shortened(atom, conditions)};
    }
    for (const std::uint32_t caller : atom.callers) {
      const Body first = shortened(atom, atoms_[caller].calls.extract(number).mapped());
      for (const auto& [callee, conditions] : atom.calls) {
        Body both = first;
        both.insert(both.end(), conditions[0].begin(), conditions[0].end());
        add_call(caller, callee, std::move(both));
      }
    }
  }

  Body shortened(const Atom& owner, const std::vector<Body>& bodies) {
    if (std::ranges::any_of(bodies, &Body::empty)) return {};
    return bodies.size() == 1 && bodies[0].size() == 1 ? bodies[0] : Body{{define(owner, bodies)}};
  }

  // A round reads the latest of each atom. Only those that the first round reads before it derives
  // them carry anything from round to round, and each round adds one of them or changes nothing.
  void iterate(const std::vector<std::uint32_t>& component) {
    for (std::size_t round = 0, rounds = 1; round < rounds; ++round) {
      for (const std::uint32_t number : component) {
        std::vector<Body> bodies;
        for (Rule rule : atoms_[number].rules) {
          const std::vector<std::uint32_t> early = take_unsolved(rule.body);
          if (early.empty()) bodies.push_back(std::move(rule.body));
          for (const std::uint32_t read : early) {
            rounds += !std::exchange(atoms_[read].is_read_early, true);
          }
        }
        atoms_[number].solution = define(atoms_[number], bodies);
      }
    }
  }

  // A new proposition, named after the atom, that holds if one of the bodies does.
  TermId define(const Atom& owner, const std::vector<Body>& bodies) {
    const Rule& first = owner.rules.front();
    const TermId head = terms_.fresh_constant(fmt::format("{}_", terms_.name(first.head)));
    for (const Body& body : bodies) add({head, first.origin, body});
    return head;
  }

  void add(const Rule& rule) {
    program_.packed.add(terms_, rule);
    charge(rule.origin);
  }

  // The equations count too, so that the limit is met before they fill the memory.
  void charge(std::uint32_t origin) {
    const std::uint64_t rules = program_.packed.size() + program_.rules.size();
    if (std::max(rules, ++steps_ / 2) <= limits_.max_rules) return;
    throw limit_error(program_.source, program_.origins[origin].span,
                      "with this recursion unrolled, the size of the expansion", limits_.max_rules,
                      "--max-rules");
  }

  Program& program_;
  Terms& terms_;
  Limits limits_;
  std::vector<std::uint32_t> numbers_;  // by sentence, in atoms_
  std::vector<Atom> atoms_;             // in the order of their first rules
  std::uint64_t steps_ = 0;
};

}  // namespace

void unroll_cycles(Program& program, const Limits& limits) { CycleUnroller(program, limits).run(); }

}  // namespace gdlz::gdl
