#include <fmt/format.h>

#include <utility>

#include "game/check/build.hpp"
#include "game/check/expressions.hpp"
#include "game/check/values.hpp"
#include "syntax/words.hpp"

namespace gdlz::game::check {
namespace {

using syntax::Node;

void expect_arguments(Context& context, const Node& node, std::size_t given, std::size_t wanted,
                      const std::string& form) {
  if (given == wanted) return;
  context.problems.fail(node.span,
                        fmt::format("'{}' takes {}, but has {}", node.text,
                                    wanted == 0 ? "no arguments" : counted(wanted, "argument"),
                                    given == 0 ? "none" : std::to_string(given)),
                        form.empty() ? "" : fmt::format("its form is {}", form));
}

void expect_arguments(Context& context, const Node& node, std::size_t given, const Family& family) {
  if (given == family.parameters.size()) return;
  std::vector<std::string_view> names;
  names.reserve(family.parameters.size());
  for (const LocalId local : family.parameters) names.push_back(context.game.locals[local].name);
  expect_arguments(context, node, given, names.size(),
                   names.empty() ? "" : fmt::format("{}({})", family.name, fmt::join(names, ", ")));
}

ExprPtr make_reference(Context& context, Expr expr) {
  ExprPtr made = make(context, std::move(expr));
  check_defined(context, *made);
  return made;
}

ExprPtr instance(Context& context, const Node& node, const Family& family, Expr expr) {
  expect_arguments(context, node, node.args.size(), family);
  expr.span = node.span;
  expr.args = each(context, node.args, term);
  return make_reference(context, std::move(expr));
}

// legal(r, a(t, ...)) or legal(a^r(t, ...)), and the same for does.
ExprPtr about_move(Context& context, const Node& node) {
  const bool is_papers = node.args.size() == 1 && node.args[0].kind == syntax::Kind::action_of;
  if (!is_papers) {
    expect_arguments(context, node, node.args.size(), 2, node.text + "(agent, action)");
  }
  const Node& move = node.args.back();
  if (!is_papers && move.kind != syntax::Kind::name) {
    context.problems.fail(move.span, fmt::format("'{}' is not an action", context.text(move.span)),
                          fmt::format("write {0}(r, a(...)) or {0}(a^r(...))", node.text));
  }
  Expr expr{.op = node.text == "legal" ? Op::legal : Op::does, .span = node.span};
  bool has_action = attempt([&] {
    expr.id = context.scope.use(move.text, move.span, true).id;
    expect_arguments(context, move, move.args.size() - (is_papers ? 1 : 0),
                     context.game.actions[expr.id]);
  });
  if (!is_papers) {
    const bool is_swapped = !has_action && context.scope.find(node.args[0].text, true) != nullptr;
    has_action =
        !is_swapped && attempt([&] { expr.args = {term(context, node.args[0])}; }) && has_action;
  }
  for (ExprPtr& arg : each(context, move.args, term)) expr.args.push_back(std::move(arg));
  if (!has_action) throw Abandoned();
  return make_reference(context, std::move(expr));
}

[[noreturn]] void set_is_no_term(Context& context, const Node& node) {
  context.problems.fail(node.span, fmt::format("'{}' is a set, not a term or a formula", node.text),
                        fmt::format("a set goes after 'in', as in 'x in {}'", node.text));
}

ExprPtr built_in(Context& context, const Node& node) {
  const std::string& word = node.text;
  const std::size_t given = node.args.size();
  if (word == "legal" || word == "does") return about_move(context, node);
  if (word == "agents" || word == "bounds") set_is_no_term(context, node);
  if (word == "score") {
    context.problems.fail(
        node.span, "'score' stands only in the head of a rule, as 'score(r) = t'",
        node.args.size() == 2
            ? fmt::format("write score({}) = {}", context.text(node.args[0].span),
                          context.text(node.args[1].span))
            : "'score(r)' goes left of '='; to read a score, name its term with 'define'");
  }
  if (word == "wins") {
    expect_arguments(context, node, given, 1, "wins(agent)");
    return make_reference(
        context, {.op = Op::wins, .span = node.span, .args = each(context, node.args, term)});
  }
  if (word == "true" || word == "false" || word == "initial" || word == "terminal") {
    expect_arguments(context, node, given, 0, word + ", alone");
    if (word == "true" || word == "false") return make_truth(word == "true", node.span);
    return make(context, {.op = word == "initial" ? Op::initial : Op::terminal, .span = node.span});
  }
  expect_arguments(context, node, given, word == "abs" ? 1 : 2,
                   word + (word == "abs" ? "(t)" : "(s, t)"));
  return function(context, node);
}

ExprPtr plain_value(Context& context, const Node& node, const Meaning& meaning) {
  if (!node.args.empty()) {
    context.problems.fail(node.span, fmt::format("'{}' is {}, and takes no arguments", node.text,
                                                 describe(meaning.kind)));
  }
  if (meaning.kind == Meaning::Kind::local) {
    return make(context, {.op = Op::local,
                          .type = context.game.locals[meaning.id].type,
                          .id = meaning.id,
                          .span = node.span});
  }
  return make_literal(meaning.kind == Meaning::Kind::symbol ? symbol_value(meaning.id)
                                                            : context.game.constants.at(node.text),
                      node.span);
}

std::string hint_for_prime(const Context& context, const Expr& expr) {
  if (expr.type != Type::formula) return "a prime moves one name only, as in x' = x + 1";
  const std::string text = context.text(expr.span);
  const bool is_head = expr.op == Op::legal || expr.op == Op::terminal || expr.op == Op::wins;
  return fmt::format(
      "{}in an assertion, write 'next {}'",
      is_head ? fmt::format("a rule is 'condition -> {}', with no prime; ", text) : "", text);
}

}  // namespace

ExprPtr named(Context& context, const Node& node) {
  if (syntax::is_reserved(node.text)) return built_in(context, node);
  const Meaning meaning = context.scope.use(node.text, node.span);
  const Game& game = context.game;
  switch (meaning.kind) {
    case Meaning::Kind::prop:
    case Meaning::Kind::var: {
      const Fluent& fluent = game.fluents[meaning.id];
      const Op op = fluent.is_prop() ? Op::proposition : Op::variable;
      return instance(context, node, fluent, {.op = op, .type = fluent.type, .id = meaning.id});
    }
    case Meaning::Kind::definition: {
      const Definition& definition = game.definitions[meaning.id];
      if (!definition.body) {
        context.problems.fail(node.span, fmt::format("'{}' is defined by itself", node.text),
                              "a definition may use only earlier ones: there is no recursion");
      }
      return instance(context, node, definition,
                      {.op = Op::call, .type = definition.body->type, .id = meaning.id});
    }
    case Meaning::Kind::list:
      context.problems.fail(node.span, fmt::format("'{}' is a list, and needs an index", node.text),
                            fmt::format("its first item is {}[1]", node.text));
    case Meaning::Kind::set:
      set_is_no_term(context, node);
    default:
      return plain_value(context, node, meaning);
  }
}

ExprPtr list_item(Context& context, const Node& node) {
  const Meaning meaning = context.scope.use(node.text, node.span);
  if (meaning.kind != Meaning::Kind::list) {
    const bool is_family =
        meaning.kind >= Meaning::Kind::prop && meaning.kind < Meaning::Kind::local;
    context.problems.fail(
        node.span, fmt::format("'{}' is {}, not a list", node.text, describe(meaning.kind)),
        is_family ? fmt::format("write {}({})", node.text, context.text(node.args[0].span)) : "");
  }
  return make_reference(context, {.op = Op::list_item,
                                  .type = Type::integer,
                                  .id = meaning.id,
                                  .span = node.span,
                                  .args = {integer_term(context, node.args[0])}});
}

ExprPtr primed(Context& context, const Node& node) {
  const Node& inner = node.args[0];
  if (inner.kind == syntax::Kind::name && inner.text == "score") {
    context.problems.fail(node.span, "'score' takes no prime: it is read off the terminal state",
                          "keep the points in a variable, and put the prime on that: "
                          "points(r)' = t; then write score(r) = points(r)");
  }
  const ExprPtr now = operand(context, inner);
  if ((now->op != Op::variable && now->op != Op::proposition) || now->primed) {
    context.problems.fail(
        node.span,
        fmt::format("a prime goes on a variable or a proposition, and '{}' is neither",
                    context.text(now->span)),
        hint_for_prime(context, *now));
  }
  return make(context, {.op = now->op,
                        .type = now->type,
                        .primed = true,
                        .id = now->id,
                        .span = node.span,
                        .args = now->args});
}

}  // namespace gdlz::game::check
