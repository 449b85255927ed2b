#include "game/load.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "game/check/constants.hpp"
#include "game/check/cycles.hpp"
#include "game/check/dead_rules.hpp"
#include "game/check/declarations.hpp"
#include "game/check/expressions.hpp"
#include "game/check/fluents.hpp"
#include "game/check/initial.hpp"
#include "game/check/rules.hpp"
#include "game/parts.hpp"
#include "syntax/parse.hpp"

namespace gdlz::game {
namespace {

using syntax::Item;

// Each item is emptied once it is read, so that the game grows into the memory of the tree.
void read_items(check::Context& context, syntax::File& items, const LoadOptions& options) {
  Game& game = context.game;
  check::Declarations declarations(context, items, options);
  for (Item& item : items) {
    check::attempt([&] {
      if (item.kind == Item::Kind::rule) {
        game.rules.push_back({check::rule_formula(context, item.node), item.span});
      } else if (item.kind == Item::Kind::assertion) {
        game.assertions.push_back({check::formula(context, item.node), item.span});
      } else {
        declarations.add(item);
      }
    });
    context.wildcards.clear();
    if (item.kind != Item::Kind::bounds) item = {.kind = item.kind};  // Declarations keeps that one
  }
  const auto lists_agents = [](const Item& item) { return item.kind == Item::Kind::agents; };
  if (std::none_of(items.begin(), items.end(), lists_agents) && !context.problems.has_errors()) {
    context.problems.error({}, "the game has no agents",
                           "declare them, as in 'agents white, black;'");
  }
}

// This waits for the end of the file, since `<t, ...>` covers later variables too.
void check_all_value_lists(check::Context& context) {
  const Game& game = context.game;
  const std::uint64_t variables = count_integer_variables(game);
  const auto check_in = [&](const ExprPtr& expr) {
    check::check_value_lists(context, *expr, variables);
  };
  for (const Definition& definition : game.definitions) check_in(definition.body);
  for (const Rule& rule : game.rules) check_in(rule.formula);
  for (const Assertion& assertion : game.assertions) check_in(assertion.formula);
}

ExprPtr load_closed(Game& game, const SourcePtr& source, const Limits& limits,
                    ExprPtr (*check_node)(check::Context&, const syntax::Node&)) {
  const syntax::Node node = syntax::parse_expression(source, limits);
  check::Context context(game, limits, check::Problems(source));
  ExprPtr expr;
  check::attempt([&] {
    expr = check_node(context, node);
    check::check_no_wildcard(context);
    check::check_value_lists(context, *expr, count_integer_variables(game));
  });
  context.problems.throw_if_errors();
  return expr;
}

// As they would be typed in a shell.
std::vector<std::string> settings_of(const LoadOptions& options) {
  std::vector<std::string> settings;
  for (const auto& [name, value] : options.constants) {
    const bool is_plain = value.find_first_of(" \t\n[]{}()*<>|&!;") == std::string::npos;
    settings.push_back(fmt::format("-D {0}{1}={2}{0}", is_plain ? "" : "'", name, value));
  }
  if (const auto bounds = options.bounds) {
    settings.push_back(fmt::format("--bounds {}..{}", bounds->first, bounds->second));
  }
  return settings;
}

}  // namespace

Game load(const SourcePtr& main_file, const LoadOptions& options, Diagnostics* warnings) {
  SourcePtr source = main_file;
  syntax::ParsedFile file = parse_with_parts(source, options.files, options.limits);
  if (file.items.empty() && file.errors.empty()) {
    const bool is_blank = source->text().find_first_not_of(" \t\n") == std::string::npos;
    throw Error(Error::Kind::input, source, {},
                is_blank ? "the file is empty" : "the file is empty but for comments",
                "a game starts with its agents, as in 'agents white, black;'");
  }
  Game game{.source = source};
  game.settings = settings_of(options);
  check::Context context(game, options.limits, check::Problems(source, std::move(file.errors)));
  context.scope.foresee(file.items, file.names_in_broken_items);
  read_items(context, file.items, options);
  file = {};
  if (!context.problems.has_errors()) check_all_value_lists(context);
  const std::vector<Clause> initial_facts = check::classify_rules(context);
  check::set_initial_state(context, initial_facts);
  check::check_cycles(context);
  context.problems.throw_if_errors();
  std::stable_sort(game.assertions.begin(), game.assertions.end(),
                   [](const auto& a, const auto& b) { return a.span.begin < b.span.begin; });
  if (warnings != nullptr) {
    context.scope.warn_of_unused();
    check::warn_of_unread_items(context, options);
    check::warn_of_dead_rules(context);
    for (Diagnostic& warning : context.problems.take_warnings()) {
      warnings->push_back(std::move(warning));
    }
  }
  return game;
}

ExprPtr load_formula(Game& game, const SourcePtr& source, const Limits& limits) {
  return load_closed(game, source, limits, check::formula);
}

ExprPtr load_expression(Game& game, const SourcePtr& source, const Limits& limits) {
  return load_closed(game, source, limits, check::formula_or_term);
}

}  // namespace gdlz::game
