#include "display/board.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <set>

#include "source/unicode.hpp"

namespace gdlz::display {
namespace {

// Past these, a picture is no easier to read than a list.
constexpr std::size_t longest_side = 100;
constexpr std::size_t most_layers = 64;
constexpr std::size_t most_symbols = 64;

// The two arguments of a family that pick a cell, and their values in rising order.
struct Axes {
  std::array<std::size_t, 2> arguments{};
  std::array<std::vector<Value>, 2> values;
};

// A third integer may say what is in the cell. With more, there is no telling which are the board.
std::optional<Axes> axes_of(const game::Fluent& fluent) {
  std::vector<std::size_t> integers;
  std::vector<std::set<Value>> values(fluent.parameters.size());
  for (std::size_t i = 0; i < values.size() && values.size() >= 2; ++i) {
    for (std::uint64_t row = 0; row < fluent.instances.size() && values[i].size() <= longest_side;
         ++row) {
      values[i].insert(fluent.instances.at(row, i));
    }
    if (!values[i].empty() && std::ranges::none_of(values[i], game::is_symbol))
      integers.push_back(i);
  }
  if (integers.size() != 2 && integers.size() != 3) return std::nullopt;
  Axes axes{{integers[0], integers[1]}};
  std::size_t layers = 1;
  for (std::size_t i = 0; i < values.size(); ++i) {
    const bool is_axis = i == integers[0] || i == integers[1];
    if (is_axis)
      axes.values.at(i == integers[0] ? 0 : 1).assign(values[i].begin(), values[i].end());
    layers *= is_axis ? 1 : values[i].size();
    if (values[i].size() > longest_side || layers > most_layers) return std::nullopt;
  }
  const auto is_varied = [](const game::Set& range) {
    return range.size() > most_symbols && range.has_symbols();
  };
  return std::ranges::any_of(fluent.ranges, is_varied) ? std::nullopt : std::optional(axes);
}

class BoardBuilder {
 public:
  // `(x, y)` is drawn as a graph is, and `(row, column)` as a matrix.
  BoardBuilder(const game::Game& game, const game::Fluent& first, const Axes& axes)
      : game_(game), sets_(axes.values) {
    const auto name = [&](std::size_t axis) {
      return game.locals[first.parameters[axes.arguments.at(axis)]].name;
    };
    is_matrix_ = std::set<std::string>{"row", "r", "i", "y"}.contains(lower_case(name(0)));
    const std::size_t across = is_matrix_ ? 1 : 0;
    board_ = {name(across), name(1 - across), sets_.at(across), sets_.at(1 - across)};
    if (!is_matrix_) std::ranges::reverse(board_.rows);
  }

  bool has(const Axes& axes) const { return axes.values == sets_; }

  void add(std::size_t id, const Axes& axes) {
    const game::Fluent& fluent = game_.fluents[id];
    const std::size_t column = axes.arguments.at(is_matrix_ ? 1 : 0);
    const std::size_t row = axes.arguments.at(is_matrix_ ? 0 : 1);
    std::map<std::vector<Value>, std::size_t> layers;
    for (std::uint64_t instance = 0; instance < fluent.instances.size(); ++instance) {
      std::vector<Value> arguments = fluent.instances.row(instance);
      const std::size_t x =
          std::ranges::find(board_.columns, arguments[column]) - board_.columns.begin();
      const std::size_t y = std::ranges::find(board_.rows, arguments[row]) - board_.rows.begin();
      arguments[column] = arguments[row] = 0;
      const auto [entry, is_new] = layers.try_emplace(arguments, board_.layers.size());
      if (is_new) {
        board_.layers.push_back({id, arguments, column, row});
        board_.layers.back().slots.resize(board_.columns.size() * board_.rows.size());
      }
      board_.layers[entry->second].slots[y * board_.columns.size() + x] =
          fluent.first_slot + instance;
    }
  }

  Board finish() {
    for (Layer& layer : board_.layers) choose_marks(layer);
    return std::move(board_);
  }

 private:
  void choose_marks(Layer& layer) {
    const game::Fluent& fluent = game_.fluents[layer.fluent];
    std::string word = fluent.name;  // that the mark is to recall
    std::vector<std::string> arguments;
    for (std::size_t i = 0; i < layer.arguments.size(); ++i) {
      const bool is_axis = i == layer.column || i == layer.row;
      if (!is_axis) word = game::show(game_, layer.arguments[i]);
      arguments.push_back(!is_axis ? word : i == layer.row ? board_.row_name : board_.column_name);
    }
    const std::string name = fmt::format("{}({})", fluent.name, fmt::join(arguments, ", "));
    if (fluent.is_prop()) {
      layer.blank = 0;
      layer.marks[1] = new_mark(word, name);
      return;
    }
    std::set<Value> symbols;
    bool has_integers = fluent.is_unbounded();
    for (const game::Set& range : fluent.ranges) {
      has_integers = has_integers || !range.has_symbols();
      for (std::uint64_t i = 0; range.has_symbols() && i < range.size(); ++i) {
        has_integers = has_integers || !game::is_symbol(range.at(i));
        if (game::is_symbol(range.at(i))) symbols.insert(range.at(i));
      }
    }
    const bool is_alone = board_.layers.size() == 1;
    layer.blank = background(layer);
    if (!layer.blank && has_integers && !is_alone) layer.blank = 0;
    for (const Value symbol : symbols) {
      const std::string text = game::show(game_, symbol);
      if (symbol != layer.blank)
        layer.marks[symbol] = new_mark(text, fmt::format("{} = {}", name, text));
    }
    if (has_integers) {
      layer.number = is_alone ? Mark{"", name + " = N", "inherit"} : new_mark(word, name + " = N");
      if (is_alone) board_.legend.push_back(*layer.number);
      board_.legend.back().text += 'N';
    }
    if (layer.blank) {
      board_.legend.push_back({".", name + " = " + game::show(game_, *layer.blank), "inherit"});
    }
  }

  // The symbol that at least half of the cells start with, as `empty` does. An agent never is.
  std::optional<Value> background(const Layer& layer) const {
    std::map<Value, std::size_t> counts;
    std::size_t cells = 0;
    for (const auto& slot : layer.slots) {
      if (!slot) continue;
      ++cells;
      ++counts[game_.initial[*slot]];
    }
    for (const auto& [value, count] : counts) {
      const bool is_agent = std::ranges::find(game_.agents, value) != game_.agents.end();
      if (game::is_symbol(value) && !is_agent && 2 * count >= cells) return value;
    }
    return std::nullopt;
  }

  Mark new_mark(const std::string& word, std::string meaning) {
    board_.legend.push_back({free_text(word), std::move(meaning), colour_of(word)});
    return board_.legend.back();
  }

  // The first letter, else its capital, else more letters, else a number after them all.
  std::string free_text(const std::string& word) {
    const bool is_number = word.front() == '-' || (word.front() >= '0' && word.front() <= '9');
    for (std::size_t length = is_number ? word.size() - 1 : 0; length < word.size();) {
      length += first_character(std::string_view(word).substr(length)).bytes;
      std::string text = word.substr(0, length);
      if (taken_.insert(text).second) return text;
      if (text[0] >= 'a' && text[0] <= 'z') text[0] += 'A' - 'a';
      if (taken_.insert(text).second) return text;
    }
    return *taken_.insert(fmt::format("{}_{}", word, taken_.size())).first;
  }

  // A name that is a colour gets it. All of these can be read on white.
  std::string colour_of(const std::string& word) {
    static const std::map<std::string, std::string> named = {
        {"red", "#c62828"},   {"blue", "#1565c0"},   {"green", "#2e7d32"}, {"black", "#111111"},
        {"white", "#8a8a8a"}, {"yellow", "#b08900"}, {"orange", "#d9620a"}};
    constexpr std::array others = {"#0f6f8f", "#b4441e", "#6a3d9a",
                                   "#4d7c0f", "#a3236b", "#7a5c00"};
    if (const auto found = named.find(lower_case(word)); found != named.end()) return found->second;
    return colours_.try_emplace(word, others.at(colours_.size() % others.size())).first->second;
  }

  const game::Game& game_;
  std::array<std::vector<Value>, 2> sets_;
  bool is_matrix_ = false;
  Board board_;
  std::set<std::string> taken_;
  std::map<std::string, std::string> colours_;
};

}  // namespace

std::optional<Mark> Layer::mark_of(Value value) const {
  if (value == blank) return std::nullopt;
  if (const auto found = marks.find(value); found != marks.end()) return found->second;
  std::optional<Mark> mark = number;
  if (mark) mark->text += std::to_string(value);
  return mark;
}

std::optional<std::vector<Mark>> Board::marks_at(const game::State& state, std::size_t cell) const {
  std::optional<std::vector<Mark>> marks;
  for (const Layer& layer : layers) {
    if (!layer.slots[cell]) continue;
    if (!marks) marks.emplace();
    if (auto mark = layer.mark_of(state[*layer.slots[cell]])) marks->push_back(std::move(*mark));
  }
  return marks;
}

Scene::Scene(const game::Game& game) {
  std::vector<BoardBuilder> builders;
  for (std::size_t id = 0; id < game.fluents.size(); ++id) {
    const std::optional<Axes> axes = axes_of(game.fluents[id]);
    if (!axes) {
      listed.push_back(id);
      continue;
    }
    const auto shared =
        std::ranges::find_if(builders, [&](const BoardBuilder& each) { return each.has(*axes); });
    (shared != builders.end() ? *shared : builders.emplace_back(game, game.fluents[id], *axes))
        .add(id, *axes);
  }
  for (BoardBuilder& builder : builders) boards.push_back(builder.finish());
}

}  // namespace gdlz::display
