#include "game/check/fluents.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "game/arithmetic.hpp"
#include "game/check/build.hpp"
#include "game/check/expressions.hpp"
#include "game/check/values.hpp"

namespace gdlz::game::check {
namespace {

// Counts without listing, as far as sets do not depend on each other. Stops past `most`.
std::uint64_t count_instances(Context& context, const Family& family, std::uint64_t most) {
  std::vector<LocalId> read;
  for (const Binder& binder : family.binders) {
    const std::vector<LocalId> more = locals_of(binder.set);
    read.insert(read.end(), more.begin(), more.end());
  }
  std::vector<Binder> listed;
  std::vector<const SetExpr*> multiplied;
  for (const Binder& binder : family.binders) {
    if (std::find_first_of(read.begin(), read.end(), binder.locals.begin(), binder.locals.end()) !=
        read.end()) {
      listed.push_back(binder);
    } else {
      multiplied.push_back(&binder.set);
    }
  }
  Wide total = 0;
  context.constants.for_each_within_limit(listed, family.span, [&] {
    Wide product = 1;
    for (const SetExpr* set : multiplied) {
      product = std::min(product * context.constants.set(*set).size(), Wide{most} + 1);
    }
    total += product;
    return total <= most;
  });
  return std::min(total, Wide{most} + 1);
}

void check_state_size(Context& context, const Family& family) {
  // A Set numbers its rows with 32 bits.
  const std::uint64_t limit = std::min<std::uint64_t>(context.limits.max_instances, 1U << 31);
  const std::uint64_t before = context.game.initial.size();
  const std::uint64_t count = count_instances(context, family, limit);
  if (before + count <= limit) return;
  throw limit_error(context.game.source, family.span,
                    fmt::format("the number of instances of '{}'{}", family.name,
                                count > limit ? "" : ", with the rest of the state,"),
                    limit, "--max-instances");
}

Set range_of_instance(Context& context, const Fluent& fluent, const SetExpr& range,
                      std::span<const Value> arguments) {
  Set values = context.constants.set(range);
  if (!values.empty()) return values;
  for (const ExprPtr& item : range.items) value_of(context, *item);
  context.problems.fail(
      range.span,
      fmt::format("the range of '{}' is empty", game::show(context.game, fluent.name, arguments)),
      "a variable needs at least one value; a range lo..hi has lo <= hi");
}

}  // namespace

Fluent make_fluent(Context& context, Family family, bool is_prop, const syntax::Node* range) {
  std::optional<SetExpr> values;
  if (range != nullptr) values = set(context, *range);
  if (!is_prop && !values && context.game.bounds) values = {.constant = *context.game.bounds};
  if (values && values->width != 1) {
    context.problems.fail(values->span, "a variable holds one value, not a tuple",
                          "declare a variable for each part");
  }
  check_state_size(context, family);
  Fluent fluent{std::move(family), is_prop ? Type::formula : Type::integer};
  fluent.first_slot = context.game.initial.size();
  const std::size_t width = fluent.parameters.size();
  std::vector<Value> cells;
  context.constants.for_each(fluent.binders, [&] {
    for (const LocalId parameter : fluent.parameters) cells.push_back(context.constants[parameter]);
    if (!values) return true;
    fluent.ranges.push_back(
        range_of_instance(context, fluent, *values, std::span(cells).last(width)));
    return true;
  });
  fluent.instances = Set::of(width, std::move(cells));
  if (values && !context.bounds.of(*values).symbols.empty()) fluent.type = Type::symbol;
  return fluent;
}

void check_value_lists(Context& context, const Expr& expr, std::uint64_t variables) {
  if (!expr.reads.state) return;
  for (const ExprPtr& arg : expr.args) check_value_lists(context, *arg, variables);
  if (expr.op != Op::values_are || expr.args.size() == variables) return;
  constexpr std::size_t most_shown = 8;
  std::vector<std::string> names;
  for (const Fluent& fluent : context.game.fluents) {
    if (fluent.type != Type::integer) continue;
    for (std::uint64_t i = 0; i < fluent.instances.size() && names.size() < most_shown; ++i) {
      names.push_back(game::show(context.game, fluent.name, fluent.instances.row(i)));
    }
  }
  if (variables > most_shown) names.emplace_back("...");
  context.problems.error(
      expr.span,
      fmt::format("this gives {}, but the game has {}", counted(expr.args.size(), "value"),
                  counted(variables, "integer variable")),
      fmt::format("it stands for <{}>", fmt::join(names, ", ")));
}

}  // namespace gdlz::game::check
