#include "gdl/remove_or.hpp"

#include <algorithm>
#include <utility>

#include "gdl/keywords.hpp"
#include "source/diagnostic.hpp"

namespace gdlz::gdl {
namespace {

// A rule that would become more rules than this gets helper relations for its disjunctions.
constexpr std::size_t max_copies = 256;

using Body = std::vector<Literal>;
using Choices = std::vector<Body>;  // a disjunction of conjunctions

class OrRemover {
 public:
  OrRemover(Program& program, const Limits& limits)
      : program_(program), terms_(program.terms), limits_(limits) {}

  void run() {
    std::vector<Rule> old = std::exchange(program_.rules, {});
    for (Rule& rule : old) {
      origin_ = rule.origin;
      if (std::ranges::all_of(rule.body, [&](Literal literal) { return is_plain(literal); })) {
        program_.rules.push_back(std::move(rule));
      } else {
        split(rule);
      }
    }
  }

 private:
  bool is_plain(Literal literal) const { return !is_connective(terms_.functor(literal.atom)); }

  void split(const Rule& rule) {
    std::vector<Choices> factors;
    std::size_t copies = 1;
    for (const Literal& literal : rule.body) {
      factors.push_back(choices(literal));
      copies = std::min(copies * factors.back().size(), max_copies + 1);
    }
    Choices bodies = {{}};
    for (std::size_t i = 0; i < factors.size(); ++i) {
      if (copies > max_copies && factors[i].size() > 1) name(factors[i], rule.body[i].atom, rule);
      multiply(bodies, factors[i]);
    }
    for (Body& body : bodies) program_.rules.push_back({rule.head, origin_, std::move(body)});
  }

  Choices choices(Literal literal) {
    if (is_plain(literal)) return {{literal}};
    const TermId connective = terms_.functor(literal.atom);
    const auto parts = terms_.arguments(literal.atom);
    if (connective == keyword::not_) return choices({parts[0], !literal.negated});
    const bool any = (connective == keyword::or_) != literal.negated;
    Choices result(any ? 0 : 1);
    for (const TermId part : parts) {
      const Choices inner = choices({part, literal.negated});
      if (any) {
        result.insert(result.end(), inner.begin(), inner.end());
      } else {
        multiply(result, inner);
      }
    }
    return result;
  }

  void multiply(Choices& left, const Choices& right) {
    if (right.size() == 1) {
      charge(left.size() * right[0].size());
      for (Body& body : left) body.insert(body.end(), right[0].begin(), right[0].end());
      return;
    }
    Choices product;
    for (const Body& first : left) {
      for (const Body& second : right) {
        charge(1 + first.size() + second.size());
        Body& body = product.emplace_back(first);
        body.insert(body.end(), second.begin(), second.end());
      }
    }
    left = std::move(product);
  }

  // Replaces the choices by a call of a new relation, if its rules can be made safe.
  void name(Choices& options, TermId disjunction, const Rule& rule) {
    std::vector<TermId> variables;
    terms_.collect_variables(disjunction, variables);
    Choices bodies = options;
    for (Body& body : bodies) {
      for (const TermId variable : variables) {
        if (binder(body, variable) != nullptr) continue;
        const Literal* outside = binder(rule.body, variable);
        if (outside == nullptr) return;
        body.insert(body.begin(), *outside);
      }
    }
    const TermId head = terms_.compound(terms_.fresh_constant("either_"), variables);
    for (Body& body : bodies) program_.rules.push_back({head, origin_, std::move(body)});
    options = {{{head}}};
  }

  const Literal* binder(const Body& body, TermId variable) {
    charge(body.size());
    for (const Literal& literal : body) {
      if (!binds(terms_, literal) || !is_plain(literal)) continue;
      bool found = false;
      terms_.for_each_variable(literal.atom, [&](TermId other) { found |= other == variable; });
      if (found) return &literal;
    }
    return nullptr;
  }

  void charge(std::size_t literals) {
    constexpr std::uint64_t literals_to_a_rule = 4;
    spent_ += literals;
    if (spent_ / literals_to_a_rule <= limits_.max_rules) return;
    throw limit_error(program_.source, program_.origins[origin_].span,
                      "multiplying out this rule's `or`", limits_.max_rules, "--max-rules");
  }

  Program& program_;
  Terms& terms_;
  Limits limits_;
  std::uint32_t origin_ = 0;
  std::uint64_t spent_ = 0;
};

}  // namespace

void remove_or(Program& program, const Limits& limits) { OrRemover(program, limits).run(); }

}  // namespace gdlz::gdl
