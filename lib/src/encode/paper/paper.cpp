#include "encode/paper/paper.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "encode/paper/signature.hpp"
#include "game/constant.hpp"
#include "gdl/dependencies.hpp"
#include "gdl/derivability.hpp"
#include "logic/evaluate.hpp"
#include "logic/listing.hpp"
#include "logic/rewriter.hpp"
#include "logic/translate.hpp"

namespace gdlz::encode::paper {
namespace {

using game::Value;
using gdl::Literal;
using gdl::TermId;
using logic::Id;
using logic::Kind;
using logic::Node;
namespace keyword = gdl::keyword;

// Reads GDL formulas as rules. A condition is a literal: an atom as it is, and any other
// subformula as a relation of its own.
class RuleWriter {
 public:
  RuleWriter(Draft& draft, const logic::Pool& pool, Signature& signature, const Limits& limits)
      : draft_(draft),
        game_(draft.game),
        terms_(draft.program.terms),
        pool_(pool),
        signature_(signature),
        constants_(draft.game, limits),
        starts_(draft.game.fluents.size()) {}

  // What stands between a formula and one of its heads.
  struct Context {
    Body guards;             // under which the formula speaks of the head
    Body value;              // and under which the head is then true
    bool is_next = false;    // under ○
    bool is_denied = false;  // under ¬
  };

  void add_heads(Id formula, Context context) {
    const Node node = pool_[formula];
    std::span<const Id> parts = node.parts();
    if (!node.is_connective()) return add_head(node, std::move(context));
    context.is_next = context.is_next || node.kind == Kind::next;
    context.is_denied = context.is_denied || node.kind == Kind::negation;
    const bool is_case = node.kind == Kind::conjunction && node.payload != logic::no_case;
    if (node.kind == Kind::implication || (is_case && node.payload == logic::term_case)) {
      add_condition(node[0], context.guards);
      parts = parts.last(1);
    } else if (is_case && pool_[node[0]].kind == Kind::same) {
      // In the head ⋁ q: equal(q, h) ∧ x(q), the table chooses the value.
      add_condition(node[0], context.value);
      parts = parts.last(1);
    } else if (node.kind == Kind::equivalence && pool_[node[0]].kind == Kind::initial) {
      parts = parts.last(1);
    } else if (is_case || node.kind == Kind::equivalence) {
      add_condition(node[1], is_case ? context.guards : context.value);
      parts = parts.first(1);
    }
    // Exactly one case of a disjunction holds, so each is a rule like a conjunct.
    for (const Id part : parts) add_heads(part, context);
  }

  std::span<const std::uint32_t> starts() const { return starts_; }

 private:
  void add_head(const Node& atom, Context context) {
    Body body = context.guards;
    body.insert(body.end(), context.value.begin(), context.value.end());
    if (atom.kind == Kind::proposition || atom.kind == Kind::has_value) {
      return add_effect(atom, std::move(context), std::move(body));
    }
    const auto values = logic::values_in(pool_, atom.parts());
    if (!values) return;
    if (atom.kind == Kind::terminal) return signature_.add_rule(signature_.ended(), body);
    const std::vector<Value>& allowed = atom.kind == Kind::legal ? game_.movers : game_.agents;
    if (values->empty() || std::ranges::count(allowed, values->front()) == 0) return;
    const Values arguments = Values(*values).subspan(1);
    if (atom.kind == Kind::legal && constants_.bind(game_.actions[atom.payload], arguments)) {
      const std::string& name = draft_.names.action(atom.payload);
      signature_.add_fact_once(draft_.about_role(keyword::input, name, *values));
      signature_.add_rule(draft_.about_role(keyword::legal, name, *values), body);
      signature_.add_rule(signature_.may(atom.payload, *values), body);
    } else if (atom.kind == Kind::sees &&
               constants_.bind(game_.percepts[atom.payload], arguments)) {
      signature_.add_rule(
          draft_.about_role(keyword::sees, draft_.names.percept(atom.payload), *values), body);
    } else if (atom.kind == Kind::wins) {
      signature_.add_rule(signature_.wins(values->front()), body);
    } else if (atom.kind == Kind::score && arguments[0] >= 0 && arguments[0] <= 100) {
      signature_.add_rule(signature_.score(values->front(), arguments[0]), body);
    }
  }

  void add_effect(const Node& atom, Context context, Body body) {
    const Node named = atom.kind == Kind::has_value ? pool_[atom[0]] : atom;
    // Outside ○ it is a fact of the initial state, which the game has worked out.
    if (!context.is_next) {
      if (starts_[named.payload] == 0) starts_[named.payload] = signature_.origin();
      return;
    }
    const auto indices = logic::values_in(pool_, named.parts());
    if (!indices) return;
    std::pair change(signature_.changes(named.payload, *indices), std::move(context.guards));
    if (change != last_change_) signature_.add_rule(change.first, change.second);
    last_change_ = std::move(change);
    if (const auto stored = fluent(atom); stored && !context.is_denied) {
      signature_.add_rule(terms_.compound(keyword::next, {*stored}), std::move(body));
    }
  }

  void add_condition(Id formula, Body& body) {
    const Node node = pool_[formula];
    if (node.kind != Kind::conjunction) return body.push_back(literal(formula));
    for (const Id part : node.parts()) body.push_back(literal(part));
  }

  Literal literal(Id formula) {
    const Node node = pool_[formula];
    if (node.kind == Kind::negation) return denied(literal(node[0]));
    if (node.kind == Kind::truth) return {signature_.never(), node.payload != 0};
    if (const auto known = named_.find(formula)) return {*known};
    if (node.kind == Kind::distinct) return denied(distinct_denial(node));
    if (node.kind == Kind::initial)
      return {named_.keep(formula, define("initial", {signature_.initial_state()}))};
    if (!node.is_connective()) return {named_.keep(formula, sentence(node))};
    const std::vector<Body> bodies = cases(formula);
    return {named_.keep(formula, define(fmt::format("f{}", ++subformulas_), bodies))};
  }

  // The bodies of a connective's rules.
  std::vector<Body> cases(Id formula) {
    const Node node = pool_[formula];
    std::vector<Body> bodies;
    if (node.kind == Kind::conjunction) {
      add_condition(formula, bodies.emplace_back());
    } else if (node.kind == Kind::disjunction) {
      for (const Id part : node.parts()) add_condition(part, bodies.emplace_back());
    } else {
      const Literal left = literal(node[0]);
      const Literal right = literal(node[1]);
      if (node.kind == Kind::implication) return {{denied(left)}, {right}};
      return {{left, right}, {denied(left), denied(right)}};
    }
    return bodies;
  }

  TermId define(const std::string& name, const std::vector<Body>& bodies) {
    const TermId relation = draft_.new_name(name);
    for (const Body& body : bodies) signature_.add_rule(relation, body);
    return relation;
  }

  // Players want `distinct` under no `not`, so it is the denial of `equal`.
  Literal distinct_denial(const Node& atom) {
    const auto sides = logic::values_in(pool_, atom.parts());
    if (!sides) return {signature_.never(), true};
    return {signature_.comparison(Kind::same, (*sides)[0], (*sides)[1])};
  }

  TermId sentence(const Node& atom) {
    if (atom.kind == Kind::proposition || atom.kind == Kind::has_value) {
      const auto tested = fluent(atom);
      return tested ? terms_.compound(keyword::true_, {*tested}) : signature_.never();
    }
    const auto values = logic::values_in(pool_, atom.parts());
    if (!values) return signature_.never();
    switch (atom.kind) {
      case Kind::terminal:
        return signature_.ended();
      case Kind::wins:
        return signature_.wins(values->front());
      case Kind::legal:
        return signature_.may(atom.payload, *values);
      case Kind::does:
        return draft_.about_role(keyword::does, draft_.names.action(atom.payload), *values);
      default:
        return signature_.comparison(atom.kind, (*values)[0], (*values)[1]);
    }
  }

  std::optional<TermId> fluent(const Node& atom) {
    const Node named = atom.kind == Kind::has_value ? pool_[atom[0]] : atom;
    logic::Ids parts(named.parts().begin(), named.parts().end());
    if (atom.kind == Kind::has_value) parts.push_back(atom[1]);
    const auto arguments = logic::values_in(pool_, parts);
    return arguments ? signature_.fluent(named.payload, *arguments) : std::nullopt;
  }

  static Literal denied(Literal literal) { return {literal.atom, !literal.negated}; }

  Draft& draft_;
  const game::Game& game_;
  gdl::Terms& terms_;
  const logic::Pool& pool_;
  Signature& signature_;
  game::Constants constants_;
  logic::Memo named_;  // from formulas to sentences
  std::uint64_t subformulas_ = 0;
  std::pair<TermId, Body> last_change_;
  std::vector<std::uint32_t> starts_;
};

// In `r = b & !wins(a) -> wins(r)`, the instance for `a` seems to make a win depend on itself, and
// players refuse that. So in the rules of a cycle, even the comparisons are folded.
void fold_false_cycles(gdl::Program& program) {
  const gdl::Dependencies dependencies(program);
  if (std::ranges::none_of(dependencies.relations(), &gdl::Relation::recursive)) return;
  std::vector<TermId> tables = std::exchange(program.opaque, {});
  const gdl::Derivability derivability(program);
  filter_rules(program, [&](gdl::Rule& rule) {
    if (!dependencies[dependencies.of(program.terms, rule.head)].recursive) return true;
    std::erase_if(rule.body, [&](Literal each) { return derivability.truth(each) == true; });
    return std::ranges::none_of(rule.body,
                                [&](Literal each) { return derivability.truth(each) == false; });
  });
  program.opaque = std::move(tables);
}

}  // namespace

void encode(Draft& draft, const Limits& limits) {
  const game::Game& game = draft.game;
  const logic::Interval interval = logic::interval_of(game);
  const logic::Description sigma(game);
  logic::Pool pool(game);
  limit_atoms(pool, sigma, interval, 1, limits);
  draft.program.header.emplace_back(
      "These are the formulas of Tr^phi_f, not simplified. f1, f2 and so on are their "
      "subformulas.");
  Signature signature(draft, interval, limits);
  RuleWriter writer(draft, pool, signature, limits);
  logic::Rewriter rewriter(pool, interval);
  logic::Translated done;
  for (std::size_t rule = 0; rule < game.rules.size(); ++rule) {
    signature.move_to(draft.rule_origin(rule));
    try {
      const logic::Ids members = rewriter.members(*game.rules[rule].formula);
      for (const Id formula : tr_phi_f(pool, members, interval, done))
        writer.add_heads(formula, {});
    } catch (const logic::OutOfWork&) {
      throw too_many_atoms(sigma, rule, limits);
    }
  }
  signature.add_state(writer.starts());
  signature.add_goals();
  fold_false_cycles(draft.program);
}

}  // namespace gdlz::encode::paper
