#include <fmt/format.h>

#include <utility>

#include "game/check/build.hpp"
#include "game/check/expressions.hpp"
#include "game/check/tables.hpp"
#include "game/check/values.hpp"
#include "game/show_values.hpp"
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
  expect_arguments(context, node, given, family.parameters.size(),
                   family.parameters.empty() ? "" : form_of(context.game, family));
}

ExprPtr make_reference(Context& context, Expr expr) {
  ExprPtr made = make(context, std::move(expr));
  check_defined(context, *made);
  return made;
}

// The family's arguments are `nodes`. It is null if it is unknown, and then they are only checked.
std::vector<ExprPtr> arguments(Context& context, std::span<const Node> nodes,
                               const Family* family) {
  return each(context, nodes, [&](Context& same, const Node& node) {
    if (!is_wildcard(same, node)) return term(same, node);
    if (family == nullptr) throw Abandoned();
    return wildcard(same, node.span, values_of_parameter(same, *family, &node - nodes.data()));
  });
}

ExprPtr agent_argument(Context& context, const Node& node, Op op) {
  if (is_wildcard(context, node))
    return wildcard(context, node.span, Set::of(1, context.game.agents));
  const bool is_bare = node.kind == syntax::Kind::name && node.args.empty();
  const Meaning* named = is_bare ? context.scope.find(node.text) : nullptr;
  if (named != nullptr && named->kind == Meaning::Kind::chance &&
      (op == Op::legal || op == Op::does)) {
    return make_literal(symbol_value(context.scope.use(node.text, node.span).id), node.span);
  }
  return term(context, node);
}

ExprPtr instance(Context& context, const Node& node, const Family& family, Expr expr) {
  expect_arguments(context, node, node.args.size(), family);
  expr.span = node.span;
  expr.args = arguments(context, node.args, &family);
  return make_reference(context, std::move(expr));
}

// legal(r, a(t, ...)) or legal(a^r(t, ...)), the same for does, and sees(r, p(t, ...)).
ExprPtr about_move(Context& context, const Node& node, Op op) {
  const bool is_percept = op == Op::sees;
  const bool is_papers =
      !is_percept && node.args.size() == 1 && node.args[0].kind == syntax::Kind::action_of;
  if (!is_papers) {
    expect_arguments(context, node, node.args.size(), 2,
                     node.text + (is_percept ? "(agent, percept)" : "(agent, action)"));
  }
  const Node& move = node.args.back();
  if (!is_papers && move.kind != syntax::Kind::name) {
    context.problems.fail(
        move.span,
        fmt::format("'{}' is not {}", context.text(move.span),
                    is_percept ? "a percept" : "an action"),
        is_percept ? "declare one, as in 'percept total(n in 0..9);', and write sees(r, total(t))"
                   : fmt::format("write {0}(r, a(...)) or {0}(a^r(...))", node.text));
  }
  const Space space = is_percept ? Space::percepts : Space::actions;
  const auto written = std::span(move.args).subspan(is_papers ? 1 : 0);
  Expr expr{.op = op, .span = node.span};
  const Family* family = nullptr;
  attempt([&] {
    expr.id = context.scope.use(move.text, move.span, space).id;
    const Game& game = context.game;
    const Family& found =
        is_percept ? static_cast<const Family&>(game.percepts[expr.id]) : game.actions[expr.id];
    expect_arguments(context, move, written.size(), found);
    family = &found;
  });
  const Node& agent = is_papers ? move.args[0] : node.args[0];
  const bool is_swapped = family == nullptr && context.scope.find(agent.text, space) != nullptr;
  const bool has_agent =
      !is_swapped && attempt([&] { expr.args = {agent_argument(context, agent, op)}; });
  for (ExprPtr& arg : arguments(context, written, family)) expr.args.push_back(std::move(arg));
  if (family == nullptr || !has_agent) throw Abandoned();
  return make_reference(context, std::move(expr));
}

[[noreturn]] void set_is_no_term(Context& context, const Node& node) {
  context.problems.fail(node.span, fmt::format("'{}' is a set, not a term or a formula", node.text),
                        fmt::format("a set goes after 'in', as in 'x in {}'", node.text));
}

ExprPtr built_in(Context& context, const Node& node) {
  const std::string& word = node.text;
  const std::size_t given = node.args.size();
  if (word == "legal") return about_move(context, node, Op::legal);
  if (word == "does") return about_move(context, node, Op::does);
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
    return make_reference(context, {.op = Op::wins,
                                    .span = node.span,
                                    .args = {agent_argument(context, node.args[0], Op::wins)}});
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
    return make_local(context.game, meaning.id, node.span);
  }
  return make_literal(meaning.kind == Meaning::Kind::symbol ? symbol_value(meaning.id)
                                                            : context.game.constants.at(node.text),
                      node.span);
}

std::string hint_for_prime(const Context& context, const Expr& expr) {
  if (expr.type != Type::formula) return "a prime moves one name only, as in x' = x + 1";
  const std::string text = context.text(expr.span);
  const bool is_head =
      expr.op == Op::legal || expr.op == Op::terminal || expr.op == Op::wins || expr.op == Op::sees;
  return fmt::format(
      "{}in an assertion, write 'next {}'",
      is_head ? fmt::format("a rule is 'condition -> {}', with no prime; ", text) : "", text);
}

}  // namespace

ExprPtr named(Context& context, const Node& node) {
  if (syntax::is_reserved(node.text)) return built_in(context, node);
  if (!node.args.empty() && context.scope.find(node.text) == nullptr) {
    if (node.text == "sees") return about_move(context, node, Op::sees);
    if (node.text == "len") return length_of_table(context, node);
  }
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
        context.problems.fail(node.span,
                              fmt::format("the parameters of '{}' depend on itself", node.text),
                              "only the body of a definition may call it");
      }
      return instance(context, node, definition,
                      {.op = Op::call, .type = definition.body->type, .id = meaning.id});
    }
    case Meaning::Kind::list:
      context.problems.fail(node.span, fmt::format("'{}' is a list, and needs an index", node.text),
                            fmt::format("its first item is {}[1]", node.text));
    case Meaning::Kind::table:
      context.problems.fail(node.span,
                            fmt::format("'{}' is a table, and needs an index", node.text),
                            "its form is " + form_of_table(game, node.text));
    case Meaning::Kind::chance:
      context.problems.fail(
          node.span,
          fmt::format("'{}' is the chance mover, and not an agent or a value", node.text),
          "it stands only as the first argument of 'legal' and 'does'");
    case Meaning::Kind::set:
      set_is_no_term(context, node);
    default:
      return plain_value(context, node, meaning);
  }
}

ExprPtr primed(Context& context, const Node& node) {
  const Node& inner = node.args[0];
  if (inner.kind == syntax::Kind::name && inner.text == "score") {
    context.problems.fail(node.span, "'score' takes no prime: it is read off the terminal state",
                          "keep the points in a variable, and put the prime on that: "
                          "points(r)' = t; then write score(r) = points(r)");
  }
  const ExprPtr now =
      inner.kind == syntax::Kind::name ? named(context, inner) : operand(context, inner);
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
