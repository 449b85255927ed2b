#include "import/write/rules.hpp"

#include <algorithm>
#include <set>

#include "import/write/atoms.hpp"

namespace gdlz::import {
namespace {

bool is_fact(const Rule& rule) { return rule.body.empty() && !rule.head.args.empty(); }

syntax::Node conjunction_of(std::vector<syntax::Node> parts) {
  return make_chain(syntax::Operator::conjunction, std::move(parts));
}

syntax::Node primed(syntax::Node name) {
  return syntax::make_node(syntax::Kind::prime, {std::move(name)});
}

class RuleWriter {
 public:
  RuleWriter(const Context& context, const Signature& signature, const SourceText& text,
             RelationId id)
      : context_(context),
        signature_(signature),
        text_(text),
        id_(id),
        relation_(context.program[id]) {}

  syntax::File run() {
    if (has_role(relation_.kind) || relation_.keys) return implications();
    syntax::Item item = relation_.kind == RelationKind::definition ? definition() : equivalence();
    for (const Rule& rule : relation_.rules) add_comments(rule, item);
    return {std::move(item)};
  }

 private:
  // Copies of one written rule share its comments.
  void add_comments(const Rule& rule, syntax::Item& item) {
    if (rule.origin == 0 || !commented_.insert(rule.origin).second) return;
    for (std::string& line : text_.comments_above(context_.program.spans[rule.origin]))
      item.comments.push_back(std::move(line));
  }

  syntax::Item definition() const {
    Parameters parameters = signature_.parameters(id_);
    syntax::Declaration declaration{.name = {context_.naming.relation(id_)}};
    declaration.value.push_back(any_rule(parameters));
    declaration.binders = std::move(parameters.binders);
    syntax::Item item{.kind = syntax::Item::Kind::define};
    item.declarations.push_back(std::move(declaration));
    return item;
  }

  syntax::Item equivalence() const {
    Parameters parameters = signature_.parameters(id_);
    syntax::Node head = syntax::make_name("terminal");
    if (relation_.kind == RelationKind::next) {
      head.text = context_.naming.relation(id_);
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
                                relation_.rules, is_fact)) > Thresholds::separate_facts;
    if (many_facts) cases.push_back(any_fact(parameters));
    for (const Rule& rule : relation_.rules) {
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
    syntax::Node names{.kind = syntax::Kind::tuple};
    for (const Operand& operand : parameters.operands) names.args.push_back(operand.base);
    return binary(names.args.size() == 1 ? names.args[0] : names, syntax::Operator::member,
                  context_.sets.list(facts_of(relation_)));
  }

  syntax::File implications() {
    syntax::File items;
    for (const Rule& rule : relation_.rules) {
      Body body = write_body(context_, rule, {}, {});
      std::ranges::move(body.inner, std::back_inserter(body.outer));
      const bool always = context_.program.always_set.contains(id_) && body.binders.empty();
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

  syntax::Node head(std::vector<syntax::Node> args) const {
    if (relation_.kind == RelationKind::legal || relation_.kind == RelationKind::sees) {
      return move_atom(context_, id_, std::move(args));
    }
    const syntax::Node value = args.back();
    const syntax::Node target = relation_.keys
                                    ? primed(variable_term(context_, id_, std::move(args)))
                                    : syntax::make_name("score", {args[0]});
    return binary(target, syntax::Operator::equal, value);
  }

  const Context& context_;
  const Signature& signature_;
  const SourceText& text_;
  RelationId id_;
  const Relation& relation_;
  std::set<std::uint32_t> commented_;
};

}  // namespace

syntax::File write_rules(const Context& context, const Signature& signature, const SourceText& text,
                         RelationId id) {
  return RuleWriter(context, signature, text, id).run();
}

}  // namespace gdlz::import
