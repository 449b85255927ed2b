#include "game/check/constants.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <utility>

#include "game/check/declarations.hpp"
#include "game/check/expressions.hpp"
#include "game/check/tables.hpp"
#include "game/check/values.hpp"
#include "gdlz/text.hpp"
#include "source/unicode.hpp"
#include "syntax/parse.hpp"

namespace gdlz::game::check {
namespace {

// Reads the value of a constant, and learns its shape.
class ValueReader {
 public:
  explicit ValueReader(Context& context) : context_(context) {}

  ConstantValue read(const syntax::Node& node) {
    ConstantValue value = read_at(node, 0);
    if (symbol_ && std::ranges::count(has_keys_, true) == 0) {
      context_.problems.fail(*symbol_, "a constant is an integer or a list of integers",
                             "name a symbol with 'define', or pair symbols in a table, as in "
                             "[rock: scissors]");
    }
    return value;
  }

  // For each level of the value, whether its lists have keys.
  std::vector<bool> shape() const {
    std::vector<bool> flags;
    flags.reserve(has_keys_.size());
    for (const std::optional<bool>& flag : has_keys_) flags.push_back(flag == true);
    return flags;
  }

 private:
  ConstantValue read_at(const syntax::Node& node, std::size_t depth) {
    ConstantValue value;
    if (node.kind == syntax::Kind::list) return read_list(node, depth);
    if (const auto copy = named_list(node)) {
      note_all(*copy, depth, node.span);
      return *copy;
    }
    const ExprPtr checked = term(context_, node);
    check_no_wildcard(context_);
    check_constant(context_, *checked, "a constant");
    value.number = value_of(context_, *checked);
    note(value, depth, node.span);
    return value;
  }

  ConstantValue read_list(const syntax::Node& node, std::size_t depth) {
    ConstantValue list{.is_list = true};
    std::set<Value> keys;
    for (const syntax::Node& item : node.args) {
      if ((item.kind == syntax::Kind::entry) != (node.args[0].kind == syntax::Kind::entry)) {
        context_.problems.fail(item.span, "some items of this list have keys, and some have none",
                               "write [tea: 2, cake: 3] or [2, 3]");
      }
      if (item.kind != syntax::Kind::entry) continue;
      const Span span{item.span.begin,
                      static_cast<std::uint32_t>(item.span.begin + item.text.size())};
      list.keys.push_back(declare_symbol(context_, {item.text, span}));
      if (!keys.insert(list.keys.back()).second) {
        context_.problems.fail(span, fmt::format("the key '{}' stands twice", item.text));
      }
    }
    for (const syntax::Node& item : node.args) {
      attempt([&] {
        list.items.push_back(read_at(list.keys.empty() ? item : item.args[0], depth + 1));
      });
    }
    if (list.items.size() < node.args.size()) throw Abandoned();
    note(list, depth, node.span);
    return list;
  }

  // `gamma` or `cost[1]`, if that is a list.
  std::optional<ConstantValue> named_list(const syntax::Node& node) {
    const bool is_whole = node.kind == syntax::Kind::name && node.args.empty();
    const Meaning* named =
        is_whole || node.kind == syntax::Kind::index ? context_.scope.find(node.text) : nullptr;
    if (named == nullptr) return std::nullopt;
    ConstantValue plain{.is_list = true};
    const ConstantValue* list = &plain;
    if (named->kind == Meaning::Kind::list && is_whole) {
      for (const Value item : context_.game.lists[named->id].items)
        plain.items.push_back({.number = item});
    } else if (named->kind == Meaning::Kind::table) {
      const Table& table = *context_.game.tables.at(node.text);
      if (node.args.size() >= table.levels.size()) return std::nullopt;
      list = &table.value;
    } else {
      return std::nullopt;
    }
    context_.scope.use(node.text, node.span);
    context_.last_item_read[node.text] = max_integer;
    for (const syntax::Node& written : node.args) {
      const ExprPtr index = term(context_, written);
      check_no_wildcard(context_);
      check_constant(context_, *index, "a constant");
      list = list->item(value_of(context_, *index));
      if (list != nullptr) continue;
      context_.problems.fail(node.span, fmt::format("'{}' is undefined", context_.text(node.span)),
                             fmt::format("there is no item at '{}'", context_.text(written.span)));
    }
    return *list;
  }

  void note_all(const ConstantValue& value, std::size_t depth, Span span) {
    for (const ConstantValue& item : value.items) note_all(item, depth + 1, span);
    note(value, depth, span);
  }

  void note(const ConstantValue& value, std::size_t depth, Span span) {
    if (depth > context_.limits.max_nesting)
      throw nesting_error(context_.problems.source(), span, context_.limits);
    if (value.is_list) {
      has_keys_.resize(std::max(has_keys_.size(), depth + 1));
      std::optional<bool>& has_keys = has_keys_[depth];
      if (!value.items.empty() &&
          std::exchange(has_keys, !value.keys.empty()) == value.keys.empty()) {
        context_.problems.fail(span, "some rows of this table have keys, and some have none");
      }
    } else {
      if (!depth_of_numbers_) depth_of_numbers_ = depth;
      if (is_symbol(value.number) && !symbol_) symbol_ = span;
    }
    if (depth_of_numbers_ &&
        (value.is_list ? depth >= *depth_of_numbers_
                       : depth != *depth_of_numbers_ || depth < has_keys_.size())) {
      context_.problems.fail(span, "the items of this table do not all lie at one depth",
                             "rows may differ in length, but not in nesting: write [[1], [2, 3]]");
    }
  }

  Context& context_;
  std::vector<std::optional<bool>> has_keys_;  // unknown while all lists of a level are empty
  std::optional<std::size_t> depth_of_numbers_;
  std::optional<Span> symbol_;
};

// A constant of that shape, for messages.
std::string example_of(const std::vector<bool>& shape) {
  if (shape.empty()) return "4";
  if (shape.size() == 1) return shape[0] ? "[tea: 2, cake: 3]" : "[3, 5]";
  const std::string row = example_of({shape.begin() + 1, shape.end()});
  return fmt::format("[{}{}]", shape[0] ? "first: " : "", row);
}

ConstantValue replacement(Context& context, const std::string& name, const std::string& text,
                          const std::vector<bool>& shape) {
  const std::string example = fmt::format(
      fmt::runtime(shape.empty() ? "write -D {}={}" : "write -D '{}={}'"), name, example_of(shape));
  const Problems of_the_file = context.problems;
  ValueReader reader(context);
  ConstantValue value;
  try {
    const SourcePtr source = decode("-D " + name, text, context.limits);
    context.problems = Problems(source);
    attempt([&] { value = reader.read(syntax::parse_expression(source, context.limits)); });
    context.problems.throw_if_errors();
  } catch (const Error& error) {
    if (error.kind() == Error::Kind::limit) throw;
    Diagnostics errors = error.diagnostics();
    errors[0].hint = example;
    throw Error(Error::Kind::usage, std::move(errors));
  }
  context.problems = of_the_file;
  const bool is_empty = value.is_list && value.items.empty();
  if (is_empty ? shape.empty() : reader.shape() != shape) {
    std::string kind = shape == std::vector{false} ? "a list" : "a table of another shape";
    if (shape.empty()) kind = "an integer";
    throw Error(Error::Kind::usage,
                fmt::format("the constant '{}' is {}, but -D gives it '{}'", name, kind, text),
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
  ValueReader reader(context);
  ConstantValue value;
  const bool is_checked = attempt([&] { value = reader.read(declaration.value[0]); });
  const std::vector<bool> shape = reader.shape();
  for (const auto& [replaced, text] : options.constants) {
    if (!is_checked || context.problems.has_errors() || composed(replaced) != name) continue;
    value = replacement(context, name, text, shape);
  }
  Meaning& meaning = context.scope.declare(declaration.name);
  if (!is_checked) return;
  Game& game = context.game;
  if (shape.empty()) {
    meaning.kind = Meaning::Kind::constant;
    game.constants[name] = value.number;
  } else if (shape == std::vector{false}) {
    meaning.kind = Meaning::Kind::list;
    meaning.id = game.lists.size();
    List& list = game.lists.emplace_back(List{name, {}});
    for (const ConstantValue& item : value.items) list.items.push_back(item.number);
  } else {
    meaning.kind = Meaning::Kind::table;
    add_table(context, {name, declaration.value[0].span}, std::move(value), shape);
  }
}

void warn_of_unread_items(Context& context, const LoadOptions& options) {
  for (const auto& replaced : options.constants) {
    const std::string name = composed(replaced.first);
    const Meaning* meaning = context.scope.find(name);
    const auto read = context.last_item_read.find(name);
    if (meaning == nullptr || read == context.last_item_read.end()) continue;
    const Game& game = context.game;
    const Value length = meaning->kind == Meaning::Kind::list
                             ? std::ssize(game.lists[meaning->id].items)
                             : std::ssize(game.tables.at(name)->value.items);
    if (read->second >= length) continue;
    const Value first = read->second + 1;
    context.problems.warn(
        meaning->span,
        fmt::format("-D gives '{}' {}, but the game never reads {}", name, counted(length, "item"),
                    first == length ? fmt::format("item {}", first)
                                    : fmt::format("items {} to {}", first, length)),
        fmt::format("if another constant gives their number, replace it too, or use len({})",
                    name));
  }
}

}  // namespace gdlz::game::check
