#include "import/write/rules.hpp"

#include <algorithm>
#include <set>

#include "import/write/atoms.hpp"

namespace gdlz::import {
namespace {

// More facts than this among a predicate's rules are written as one set.
constexpr std::size_t most_separate_facts = 3;

bool is_fact(const Rule& rule) { return rule.body.empty() && !rule.head.args.empty(); }

syntax::Node conjunction_of(std::vector<syntax::Node> parts) {
  return make_chain(syntax::Operator::conjunction, std::move(parts));
}

syntax::Node primed(syntax::Node name) {
  return syntax::make_node(syntax::Kind::prime, {std::move(name)});
}

class RuleWriter {
 public:
  RuleWriter(const Context& context, const Signature& signature, const Author& author,
             PredicateId id)
      : context_(context),
        signature_(signature),
        author_(author),
        id_(id),
        predicate_(context.sheet[id]) {}

  syntax::File run() {
    using enum Predicate::Kind;
    if (predicate_.kind == action || predicate_.kind == goal || predicate_.value_column) {
      return implications();
    }
    syntax::Item item = predicate_.kind == relation ? definition() : equivalence();
    for (const Rule& rule : predicate_.rules) add_comments(rule, item);
    return {std::move(item)};
  }

 private:
  // Copies of one written rule share its comments.
  void add_comments(const Rule& rule, syntax::Item& item) {
    if (rule.span.end == 0 || !commented_.insert(rule.span.begin).second) return;
    for (std::string& line : author_.comments_above(rule.span))
      item.comments.push_back(std::move(line));
  }

  syntax::Item definition() const {
    Parameters parameters = signature_.parameters(id_);
    syntax::Declaration declaration{.name = {context_.naming.predicate(id_)}};
    declaration.value.push_back(any_rule(parameters));
    declaration.binders = std::move(parameters.binders);
    syntax::Item item{.kind = syntax::Item::Kind::define};
    item.declarations.push_back(std::move(declaration));
    return item;
  }

  syntax::Item equivalence() const {
    Parameters parameters = signature_.parameters(id_);
    syntax::Node head = syntax::make_name("terminal");
    if (predicate_.kind == Predicate::Kind::fluent) {
      head.text = context_.naming.predicate(id_);
      for (const Operand& operand : parameters.operands) head.args.push_back(operand.base);
      head = primed(std::move(head));
    }
    syntax::Node rule =
        binary(std::move(head), syntax::Operator::equivalence, any_rule(parameters));
    return {.node =
                make_binding(syntax::Kind::forall, std::move(parameters.binders), std::move(rule))};
  }

  syntax::Node any_rule(const Parameters& parameters) const {
    std::vector<syntax::Node> cases;
    const bool many_facts = static_cast<std::size_t>(std::ranges::count_if(
                                predicate_.rules, is_fact)) > most_separate_facts;
    if (many_facts) cases.push_back(any_fact(parameters));
    for (const Rule& rule : predicate_.rules) {
      if (many_facts && is_fact(rule)) continue;
      Body body = write_body(context_, rule, parameters.operands, parameters.scope);
      if (!body.binders.empty()) {
        body.outer.push_back(make_binding(syntax::Kind::exists, std::move(body.binders),
                                          conjunction_of(std::move(body.inner))));
      }
      cases.push_back(conjunction_of(std::move(body.outer)));
    }
    return make_chain(syntax::Operator::disjunction, std::move(cases));
  }

  syntax::Node any_fact(const Parameters& parameters) const {
    std::vector<Row> rows;
    for (const Rule& rule : predicate_.rules) {
      if (!is_fact(rule)) continue;
      Row& row = rows.emplace_back();
      for (const Term& term : rule.head.args) row.push_back(term.value);
    }
    syntax::Node names{.kind = syntax::Kind::tuple};
    for (const Operand& operand : parameters.operands) names.args.push_back(operand.base);
    return binary(names.args.size() == 1 ? names.args[0] : names, syntax::Operator::member,
                  context_.sets.list(rows));
  }

  syntax::File implications() {
    syntax::File items;
    for (Rule rule : predicate_.rules) {
      if (predicate_.kind == Predicate::Kind::goal && !keep_integer_scores(rule)) continue;
      Body body = write_body(context_, rule, {}, {});
      std::ranges::move(body.inner, std::back_inserter(body.outer));
      const bool always = predicate_.always_set && body.binders.empty();
      syntax::Node formula = head(std::move(body.head));
      if (!always && !body.outer.empty()) {
        formula = binary(conjunction_of(std::move(body.outer)), syntax::Operator::implication,
                         std::move(formula));
      }
      items.push_back({.node = make_binding(syntax::Kind::forall, std::move(body.binders),
                                            std::move(formula))});
      add_comments(rule, items.back());
    }
    return items;
  }

  // A goal that is no number is no score. Returns whether the rule can give any other.
  static bool keep_integer_scores(Rule& rule) {
    const Term score = rule.head.args[1];
    if (!score.is_variable) return !game::is_symbol(score.value);
    Domain& values = rule.variables[score.value].domain;
    std::erase_if(values, game::is_symbol);
    return !values.empty();
  }

  syntax::Node head(std::vector<syntax::Node> args) const {
    if (predicate_.kind == Predicate::Kind::action)
      return move_atom(context_, "legal", id_, std::move(args));
    const syntax::Node value = args[predicate_.value_column.value_or(1)];
    const syntax::Node target = predicate_.value_column
                                    ? primed(variable_term(context_, id_, std::move(args)))
                                    : syntax::make_name("score", {args[0]});
    return binary(target, syntax::Operator::equal, value);
  }

  const Context& context_;
  const Signature& signature_;
  const Author& author_;
  PredicateId id_;
  const Predicate& predicate_;
  std::set<std::uint32_t> commented_;
};

}  // namespace

syntax::File write_rules(const Context& context, const Signature& signature, const Author& author,
                         PredicateId id) {
  return RuleWriter(context, signature, author, id).run();
}

}  // namespace gdlz::import
