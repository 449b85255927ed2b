#include "game/check/constants.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "game/check/expressions.hpp"
#include "game/check/values.hpp"
#include "source/unicode.hpp"
#include "syntax/parse.hpp"

namespace gdlz::game::check {
namespace {

struct ConstantValue {
  bool is_list = false;
  std::vector<Value> items;
};

ExprPtr constant_term(Context& context, const syntax::Node& node) {
  ExprPtr checked = term(context, node);
  if (checked->type == Type::symbol) {
    context.problems.fail(node.span, "a constant is an integer or a list of integers",
                          "name a symbol with 'define', or pair symbols in a set of tuples");
  }
  check_constant(context, *checked, "a constant");
  return checked;
}

ConstantValue evaluate(Context& context, const syntax::Node& node) {
  const Meaning* named = node.kind == syntax::Kind::name && node.args.empty()
                             ? context.scope.find(node.text)
                             : nullptr;
  if (named != nullptr && named->kind == Meaning::Kind::list) {
    return {true, context.game.lists[context.scope.use(node.text, node.span).id].items};
  }
  ConstantValue value{.is_list = node.kind == syntax::Kind::list};
  const auto nodes = value.is_list ? std::span(node.args) : std::span(&node, 1);
  for (const ExprPtr& item : each(context, nodes, constant_term)) {
    value.items.push_back(value_of(context, *item));
  }
  return value;
}

ConstantValue replacement(Context& context, const std::string& name, const std::string& text,
                          bool is_list) {
  const std::string example =
      fmt::format(fmt::runtime(is_list ? "write -D '{}=[3, 5]'" : "write -D {}=4"), name);
  const Problems of_the_file = context.problems;
  ConstantValue value;
  try {
    const SourcePtr source = decode("-D " + name, text, context.limits);
    context.problems = Problems(source);
    attempt([&] { value = evaluate(context, syntax::parse_expression(source, context.limits)); });
    context.problems.throw_if_errors();
  } catch (const Error& error) {
    if (error.kind() == Error::Kind::limit) throw;
    Diagnostics errors = error.diagnostics();
    errors[0].hint = example;
    throw Error(Error::Kind::usage, std::move(errors));
  }
  context.problems = of_the_file;
  if (value.is_list != is_list) {
    throw Error(Error::Kind::usage,
                fmt::format("the constant '{}' is {}, but -D gives it '{}'", name,
                            is_list ? "a list" : "an integer", text),
                example);
  }
  return value;
}

}  // namespace

void check_replaced_names(const syntax::File& file, const LoadOptions& options) {
  std::vector<std::string> names;
  for (const syntax::Item& item : file) {
    if (item.kind == syntax::Item::Kind::constant) names.push_back(item.declarations[0].name.text);
  }
  for (const auto& [name, text] : options.constants) {
    if (std::find(names.begin(), names.end(), composed(name)) != names.end()) continue;
    const std::string near = nearest_name(name, names);
    std::string hint = fmt::format("its constants are {}", fmt::join(names, ", "));
    if (names.empty()) hint = "it declares none with 'const'";
    if (!near.empty()) hint = fmt::format("did you mean '{}'?", near);
    throw Error(Error::Kind::usage, fmt::format("-D: the game has no constant '{}'", name), hint);
  }
}

void declare_constant(Context& context, const syntax::Declaration& declaration,
                      const LoadOptions& options) {
  const std::string& name = declaration.name.text;
  ConstantValue value;
  const bool is_checked = attempt([&] { value = evaluate(context, declaration.value[0]); });
  for (const auto& [replaced, text] : options.constants) {
    if (!is_checked || context.problems.has_errors() || composed(replaced) != name) continue;
    value = replacement(context, name, text, value.is_list);
  }
  Meaning& meaning = context.scope.declare(declaration.name);
  if (!is_checked) return;
  Game& game = context.game;
  meaning.kind = value.is_list ? Meaning::Kind::list : Meaning::Kind::constant;
  meaning.id = game.lists.size();
  if (value.is_list) {
    game.lists.push_back({name, std::move(value.items)});
  } else {
    game.constants[name] = value.items[0];
  }
}

}  // namespace gdlz::game::check
