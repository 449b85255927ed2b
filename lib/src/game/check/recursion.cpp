#include "game/check/recursion.hpp"

#include <fmt/format.h>

#include <utility>

#include "game/check/build.hpp"
#include "game/check/expressions.hpp"
#include "game/fixed_point.hpp"
#include "support/tuple_set.hpp"

namespace gdlz::game::check {
namespace {

using syntax::Kind;
using syntax::Node;
using syntax::Operator;

bool is_term(const Context& context, const Node& node) {
  switch (node.kind) {
    case Kind::chain:
      return syntax::level_of(node.operators[0]) > syntax::Level::comparison;
    case Kind::name: {
      const Meaning* named = context.scope.find(node.text);
      if (named != nullptr) return named->kind == Meaning::Kind::var;
      return node.text == "min" || node.text == "max" || node.text == "abs" || node.text == "add" ||
             node.text == "sub";
    }
    case Kind::prime:
    case Kind::negation:
    case Kind::next:
    case Kind::forall:
    case Kind::exists:
    case Kind::values:
      return false;
    default:
      return true;
  }
}

// Why a call in operand `i` of `node` is not positive, or "" if it may be.
std::string_view obstacle(const Node& node, std::size_t i) {
  constexpr std::string_view in_term = "in a term";
  switch (node.kind) {
    case Kind::forall:
    case Kind::exists:
      return {};
    case Kind::negation:
      return "under '!'";
    case Kind::next:
      return "under 'next'";
    case Kind::count:
      return "in the condition of a 'count'";
    case Kind::if_then_else:
      return i == 0 ? "in the condition of an 'if'" : in_term;
    case Kind::chain:
      break;
    default:
      return in_term;
  }
  const Operator op = node.operators[0];
  if (op == Operator::equivalence) return "inside '<->'";
  if (op == Operator::implication) return i + 1 < node.args.size() ? "left of '->'" : "";
  return op == Operator::conjunction || op == Operator::disjunction ? "" : in_term;
}

class CallFinder {
 public:
  CallFinder(Context& context, const std::string& name, bool defines_term)
      : context_(context), name_(name), defines_term_(defines_term) {}

  // `why` is the innermost obstacle around the node.
  void visit(const Node& node, std::string_view why) {
    if (node.kind == Kind::name && node.text == name_) found(node, why);
    for (const syntax::Binder& binder : node.binders) {
      visit(binder.set, "in a set");
      for (const Node& condition : binder.where) visit(condition, "in the condition of a 'where'");
    }
    const bool names_move = node.kind == Kind::name && names_other_space(node.text);
    for (std::size_t i = 0; i < node.args.size(); ++i) {
      const std::string_view own = obstacle(node, i);
      if (names_move && i == 1) {
        for (const Node& arg : node.args[i].args) visit(arg, own);
      } else {
        visit(node.args[i], own.empty() ? why : own);
      }
    }
  }

  bool has_call() const { return has_call_; }

 private:
  // An action or a percept may have the definition's name.
  bool names_other_space(const std::string& word) const {
    return word == "legal" || word == "does" ||
           (word == "sees" && context_.scope.find(word) == nullptr);
  }

  void found(const Node& call, std::string_view why) {
    has_call_ = true;
    const std::string text = context_.text(call.span);
    if (defines_term_) {
      context_.problems.fail(
          call.span,
          fmt::format("'{}' defines a term, and so cannot call itself as '{}' does", name_, text),
          "only a formula has a least fixed point; make the value a parameter of a formula, or use "
          "'sum'");
    }
    if (why.empty()) return;
    context_.problems.fail(
        call.span, fmt::format("the recursive call '{}' stands {}", text, why),
        "a definition means the least that its body supports, so a call of itself stands only "
        "under '&', '|', 'forall' and 'exists', and right of '->'");
  }

  Context& context_;
  const std::string& name_;
  bool defines_term_;
  bool has_call_ = false;
};

// The formula, with its calls of `from` made calls of `to`, and reading what that reads.
ExprPtr redirected(Context& context, const ExprPtr& formula, std::uint32_t from, std::uint32_t to) {
  const bool is_call = formula->op == Op::call && formula->id == from;
  if (!is_call && formula->op < Op::conjunction) return formula;
  Expr copy = *formula;
  if (is_call) {
    copy.id = to;
  } else {
    for (ExprPtr& part : copy.args) part = redirected(context, part, from, to);
  }
  return make(context, std::move(copy));
}

// The instances at which a recursive definition that reads nothing holds.
Set extension(Context& context, const Definition& definition) {
  Constants constants(context.game, context.limits);
  FixedPoint fixed_point;
  TupleSet instances(definition.parameters.size());
  constants.recursive_call = [&](std::span<const Value> arguments) {
    return fixed_point.holds(instances.insert(arguments.data()).first, [&](std::uint32_t number) {
      return constants.bind(definition, {instances.row(number), definition.parameters.size()}) &&
             constants.holds(*definition.body);
    });
  };
  const Set all = bindings_where(context, definition.binders, *make_truth(true, definition.span));
  std::vector<Value> cells;
  // As one evaluation, so that the limit on work covers all of it.
  constants.for_each_within_limit({}, definition.span, [&] {
    for (std::uint64_t i = 0; i < all.size(); ++i) {
      const std::vector<Value> row = all.row(i);
      if (constants.recursive_call(row)) cells.insert(cells.end(), row.begin(), row.end());
    }
    return true;
  });
  if (all.width() == 0 && !constants.recursive_call({})) return {};
  return Set::of(all.width(), std::move(cells));
}

}  // namespace

bool calls_itself(Context& context, const std::string& name, const Node& body) {
  CallFinder finder(context, name, is_term(context, body));
  finder.visit(body, {});
  return finder.has_call();
}

void close_recursion(Context& context, std::uint32_t called) {
  Game& game = context.game;
  Definition& definition = game.definitions.back();
  definition.is_recursive = true;
  definition.body = redirected(context, definition.body, called, game.definitions.size() - 1);
  if (definition.body->reads.any()) return;
  const Span span = definition.body->span;
  const Set instances = extension(context, definition);
  definition.is_recursive = false;
  definition.body =
      definition.parameters.empty()
          ? make_truth(!instances.empty(), span)
          : make_member(game, definition.parameters, constant_set(instances, span), span);
}

}  // namespace gdlz::game::check
