#include "game/show_values.hpp"

#include <fmt/format.h>

namespace gdlz::game {
namespace {

constexpr std::size_t most_shown_values = 12;

}  // namespace

std::string show(const Game& game, const Set& set) {
  if (set.is_range() && !set.empty()) {
    return fmt::format("{}..{}{}", set.min(), set.max(),
                       set.step() == 1 ? "" : fmt::format(" by {}", set.step()));
  }
  std::vector<std::string> values;
  for (std::uint64_t row = 0; row < set.size() && row < most_shown_values; ++row) {
    values.push_back(show(game, set.at(row)));
  }
  return fmt::format("{{{}{}}}", fmt::join(values, ", "),
                     set.size() > values.size() ? ", ..." : "");
}

std::string show(const Game& game, const Bounds& bounds) {
  std::string integers = fmt::format("{}..{}", bounds.low, bounds.high);
  if (bounds.has_integers() && bounds.symbols.empty()) return integers;
  const std::string symbols = show(game, Set::of(1, bounds.symbols));
  return bounds.has_integers() ? fmt::format("{} and {}", integers, symbols) : symbols;
}

std::string form_of(const Game& game, const Family& family) {
  std::vector<std::string_view> names;
  names.reserve(family.parameters.size());
  for (const LocalId local : family.parameters) names.push_back(game.locals[local].name);
  return names.empty() ? family.name : fmt::format("{}({})", family.name, fmt::join(names, ", "));
}

}  // namespace gdlz::game
