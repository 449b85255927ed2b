#include "game/check/tables.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <utility>

#include "game/check/build.hpp"
#include "game/check/expressions.hpp"
#include "game/check/substitute.hpp"
#include "game/check/values.hpp"

namespace gdlz::game {

const ConstantValue* ConstantValue::item(Value index) const {
  if (keys.empty()) return index >= 1 && index <= std::ssize(items) ? &items[index - 1] : nullptr;
  const auto key = std::ranges::find(keys, index);
  return key == keys.end() ? nullptr : &items[key - keys.begin()];
}

}  // namespace gdlz::game

namespace gdlz::game::check {
namespace {

using Rows = std::vector<const ConstantValue*>;

// Writes the lookup of one level of a table as a definition.
class Lookup {
 public:
  Lookup(Context& context, const syntax::Name& name, const Rows& rows, std::size_t depth,
         bool is_last)
      : context_(context),
        game_(context.game),
        rows_(rows),
        depth_(depth),
        is_last_(is_last),
        span_(name.span),
        definition_{{name.text, name.span}} {}

  // Its name is unique, and none that an author can write.
  std::uint32_t add_list(std::string_view role, std::vector<Value> items) {
    game_.lists.push_back(
        {fmt::format("{}.{}{}", definition_.name, role, depth_ > 1 ? std::to_string(depth_) : ""),
         std::move(items)});
    return game_.lists.size() - 1;
  }

  std::uint32_t add(const Table::Level& level) {
    if (depth_ > 0) row_ = parameter("row", Type::integer);
    index_ = level.has_keys ? parameter("key", Type::symbol) : parameter("index", Type::integer);
    std::vector<Value> results;
    for (const ConstantValue* row : rows_) {
      for (const ConstantValue& item : row->items) {
        results.push_back(is_last_ ? item.number : std::ssize(results) + 1);
      }
    }
    if (level.has_keys || std::ranges::any_of(results, is_symbol)) {
      by_cases(results);
    } else {
      by_arithmetic(level, std::move(results));
    }
    for (const Binder& binder : definition_.binders) context_.bounds.bind(binder);
    game_.definitions.push_back(std::move(definition_));
    return game_.definitions.size() - 1;
  }

 private:
  ExprPtr parameter(std::string name, Type type) {
    definition_.parameters.push_back(new_local(context_, std::move(name), span_, type));
    return make_local(game_, definition_.parameters.back(), span_);
  }
  ExprPtr literal(Value value) const { return make_literal(value, span_); }
  ExprPtr integer(Op op, std::vector<ExprPtr> args, std::uint32_t list = 0) const {
    return finish(
        game_,
        {.op = op, .type = Type::integer, .id = list, .span = span_, .args = std::move(args)});
  }

  void by_arithmetic(const Table::Level& level, std::vector<Value> results) {
    const std::vector<Value> lengths = game_.lists[level.lengths].items;
    const Value width = lengths.empty() ? 0 : lengths[0];
    SetExpr indices = constant_set(Set::range(1, width), span_);
    ExprPtr before;
    if (std::ranges::count(lengths, width) == std::ssize(lengths)) {
      before = integer(Op::multiply, {integer(Op::add, {row_, literal(-1)}), literal(width)});
    } else {
      std::vector<Value> starts(lengths.size());
      std::exclusive_scan(lengths.begin(), lengths.end(), starts.begin(), Value{0});
      before = integer(Op::list_item, {row_}, add_list("starts", std::move(starts)));
      indices = {.kind = SetExpr::Kind::range,
                 .items = {literal(1), integer(Op::list_item, {row_}, level.lengths), literal(1)},
                 .span = span_};
    }
    definition_.binders = {{{row_->id}, constant_set(Set::range(1, std::ssize(rows_)), span_)},
                           {{index_->id}, std::move(indices)}};
    const ExprPtr number = integer(Op::add, {before, index_});
    definition_.body =
        is_last_ ? integer(Op::list_item, {number}, add_list("items", std::move(results))) : number;
  }

  void by_cases(const std::vector<Value>& results) {
    std::vector<Value> cells;
    std::vector<Value> numbers;
    std::vector<ExprPtr> by_row;
    auto result = results.begin();
    for (Value number = 1; number <= std::ssize(rows_); ++number) {
      const ConstantValue& row = *rows_[number - 1];
      if (row.items.empty()) continue;
      std::vector<Value> indices = row.keys;
      while (indices.size() < row.items.size()) indices.push_back(std::ssize(indices) + 1);
      std::vector<ExprPtr> values;
      for (const Value index : indices) {
        if (depth_ > 0) cells.push_back(number);
        cells.push_back(index);
        values.push_back(literal(*result++));
      }
      numbers.push_back(number);
      by_row.push_back(choice(index_, indices, values));
    }
    const Set instances = Set::of(definition_.parameters.size(), std::move(cells));
    definition_.binders = {{definition_.parameters, constant_set(instances, span_)}};
    definition_.body =
        by_row.empty() ? make_undefined(game_, span_) : choice(row_, numbers, by_row);
  }

  // The result at the place of `local` among `cases`, by halving, so that it nests little.
  ExprPtr choice(const ExprPtr& local, std::span<const Value> cases,
                 std::span<const ExprPtr> results) const {
    if (cases.size() == 1) return results[0];
    const std::size_t half = cases.size() / 2;
    const Set first_half = Set::of(1, {cases.begin(), cases.begin() + half});
    return make_choice(game_,
                       make_member(game_, {&local->id, 1}, constant_set(first_half, span_), span_),
                       choice(local, cases.first(half), results.first(half)),
                       choice(local, cases.subspan(half), results.subspan(half)), span_);
  }

  Context& context_;
  Game& game_;
  const Rows& rows_;
  std::size_t depth_;
  bool is_last_;
  Span span_;
  Definition definition_;
  ExprPtr row_;
  ExprPtr index_;
};

Meaning list_or_table(Context& context, const syntax::Node& node) {
  const Meaning meaning = context.scope.use(node.text, node.span);
  if (meaning.kind == Meaning::Kind::list || meaning.kind == Meaning::Kind::table) return meaning;
  const bool is_family = meaning.kind >= Meaning::Kind::prop && meaning.kind < Meaning::Kind::local;
  std::vector<std::string> indices;
  for (const syntax::Node& index : node.args) indices.push_back(context.text(index.span));
  context.problems.fail(node.span,
                        fmt::format("'{}' is {}, not a list", node.text, describe(meaning.kind)),
                        is_family && !indices.empty()
                            ? fmt::format("write {}({})", node.text, fmt::join(indices, ", "))
                            : "");
}

[[noreturn]] void wrong_depth(Context& context, const syntax::Node& node, std::size_t depth) {
  context.problems.fail(node.span,
                        fmt::format("'{}' takes {} {}, but has {}", node.text, depth,
                                    depth == 1 ? "index" : "indices", node.args.size()),
                        "its form is " + form_of_table(context.game, node.text));
}

ExprPtr position_index(Context& context, const syntax::Node& node, const std::string& name,
                       std::size_t length) {
  ExprPtr index = is_wildcard(context, node)
                      ? wildcard(context, node.span, Set::range(1, static_cast<Value>(length)))
                      : integer_term(context, node);
  Value& last = context.last_item_read[name];
  last = std::max(last, context.bounds.of(*index).high);
  return index;
}

// Where the indices of `node` lead in a table.
struct Reached {
  ExprPtr term;                // the number of a row, or at the last level a value
  const ConstantValue* known;  // if the indices are literals
};

Reached follow(Context& context, const syntax::Node& node, const Table& table) {
  Reached reached{nullptr, &table.value};
  for (std::size_t depth = 0; depth < node.args.size(); ++depth) {
    const Table::Level& level = table.levels[depth];
    const syntax::Node& written = node.args[depth];
    ExprPtr index;
    if (level.lookup) {
      const Definition& lookup = context.game.definitions[*level.lookup];
      if (is_wildcard(context, written)) {
        index = wildcard(context, written.span,
                         values_of_parameter(context, lookup, depth == 0 ? 0 : 1));
      } else {
        index = level.has_keys ? term(context, written) : integer_term(context, written);
      }
      Expr call{.op = Op::call,
                .type = lookup.body->type,
                .id = *level.lookup,
                .span = node.span,
                .args = {index}};
      if (reached.term) call.args.insert(call.args.begin(), reached.term);
      reached.term = make(context, std::move(call));
      check_defined(context, *reached.term);
    } else {
      reached.term = index = position_index(context, written, node.text, table.value.items.size());
    }
    const bool is_known = reached.known != nullptr && index->op == Op::literal;
    reached.known = is_known ? reached.known->item(index->value) : nullptr;
  }
  return reached;
}

ExprPtr item_of_list(Context& context, std::uint32_t list, const ExprPtr& index, Span span) {
  ExprPtr item =
      make(context,
           {.op = Op::list_item, .type = Type::integer, .id = list, .span = span, .args = {index}});
  check_defined(context, *item);
  return item;
}

}  // namespace

void add_table(Context& context, const syntax::Name& name, ConstantValue value,
               const std::vector<bool>& has_keys) {
  auto table = std::make_shared<Table>(Table{std::move(value)});
  Rows rows{&table->value};
  for (std::size_t depth = 0; depth < has_keys.size(); ++depth) {
    Rows items;
    std::vector<Value> lengths;
    for (const ConstantValue* row : rows) {
      lengths.push_back(std::ssize(row->items));
      for (const ConstantValue& item : row->items) items.push_back(&item);
    }
    Lookup lookup(context, name, rows, depth, depth + 1 == has_keys.size());
    Table::Level level{.has_keys = has_keys[depth]};
    if (depth > 0) level.lengths = lookup.add_list("lengths", std::move(lengths));
    if (depth > 0 || level.has_keys) level.lookup = lookup.add(level);
    table->levels.push_back(level);
    rows = std::move(items);
  }
  context.game.tables[name.text] = std::move(table);
}

std::string form_of_table(const Game& game, const std::string& name) {
  const auto table = game.tables.find(name);
  if (table == game.tables.end()) return name + "[index]";
  std::string form = name;
  for (const Table::Level& level : table->second->levels)
    form += level.has_keys ? "[key]" : "[index]";
  return form;
}

ExprPtr item_of_table(Context& context, const syntax::Node& node) {
  const Meaning meaning = list_or_table(context, node);
  if (meaning.kind == Meaning::Kind::list) {
    if (node.args.size() != 1) wrong_depth(context, node, 1);
    const std::size_t length = context.game.lists[meaning.id].items.size();
    return item_of_list(context, meaning.id,
                        position_index(context, node.args[0], node.text, length), node.span);
  }
  const Table& table = *context.game.tables.at(node.text);
  if (node.args.size() != table.levels.size()) wrong_depth(context, node, table.levels.size());
  const Reached reached = follow(context, node, table);
  return reached.known != nullptr ? make_literal(reached.known->number, node.span) : reached.term;
}

ExprPtr length_of_table(Context& context, const syntax::Node& node) {
  const syntax::Node& list = node.args[0];
  const bool is_whole = list.kind == syntax::Kind::name && list.args.empty();
  if (node.args.size() != 1 || (!is_whole && list.kind != syntax::Kind::index)) {
    context.problems.fail(node.span, "'len' takes one list or table",
                          "write len(gamma), or len(cost[1]) for a row");
  }
  const Meaning* named = context.scope.find(list.text);
  if (list.text == "agents" || (named != nullptr && named->kind == Meaning::Kind::set)) {
    return make_literal(static_cast<Value>(set(context, list).constant.size()), node.span);
  }
  const Meaning meaning = list_or_table(context, list);
  const Game& game = context.game;
  const Table* table =
      meaning.kind == Meaning::Kind::table ? game.tables.at(list.text).get() : nullptr;
  if (list.args.size() >= (table != nullptr ? table->levels.size() : 1)) {
    context.problems.fail(
        list.span, fmt::format("'{}' is not a list, and has no length", context.text(list.span)),
        fmt::format("an item is {}", form_of_table(game, list.text)));
  }
  if (table == nullptr) return make_literal(std::ssize(game.lists[meaning.id].items), node.span);
  const Reached row = follow(context, list, *table);
  if (row.known != nullptr) return make_literal(std::ssize(row.known->items), node.span);
  return item_of_list(context, table->levels[list.args.size()].lengths, row.term, node.span);
}

}  // namespace gdlz::game::check
