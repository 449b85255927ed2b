#include <fmt/format.h>

#include <algorithm>

#include "prove/guess/guesses.hpp"

namespace gdlz::prove {
namespace {

constexpr std::size_t most_constant_instances = 200;
constexpr std::size_t most_related_families = 12;

// The arguments for `other`: the names of the columns of `family` that have the same values, but
// for those in `taken`. They are added to it.
std::optional<std::string> reference_by_columns(const FamilyText& family, const FamilyText& other,
                                                unsigned& taken) {
  std::vector<std::string> names;
  for (const FamilyText::Column& wanted : other.columns()) {
    std::size_t c = 0;
    while (c < family.columns().size() &&
           ((taken >> c & 1) != 0 || family.columns()[c].values != wanted.values))
      ++c;
    if (c == family.columns().size()) return std::nullopt;
    taken |= 1U << c;
    names.push_back(family.columns()[c].name);
  }
  const std::string& name = other.fluent().name;
  return names.empty() ? name : fmt::format("{}({})", name, fmt::join(names, ", "));
}

std::span<const FamilyText> first_few(const std::vector<FamilyText>& families) {
  return std::span(families).first(std::min(families.size(), most_related_families));
}

void guess_counter(const FamilyText& board, std::size_t c, const FamilyText& counter,
                   Guesses& guesses) {
  unsigned fixed = 1U << c;
  const std::optional<std::string> count = reference_by_columns(board, counter, fixed);
  if (!count) return;
  const std::string cell = board.reference();
  const unsigned rest = board.all_columns() & ~fixed;
  const std::string some =
      rest == 0 ? cell : fmt::format("({})", board.quantify("exists", rest, cell));
  for (const char* sign : {"=", "<", "<=", ">", ">="}) {
    const std::string compared = fmt::format("{} {} {}", board.columns()[c].name, sign, *count);
    guesses.push_back(
        board.quantify("forall", board.all_columns(), fmt::format("{} -> {}", cell, compared)));
    guesses.push_back(board.quantify("forall", fixed, fmt::format("{} -> {}", compared, some)));
  }
  const unsigned keys = fixed & ~(1U << c);
  if (keys == 0) return;
  const std::string cells = board.binders(board.all_columns() & ~keys);
  guesses.push_back(
      board.quantify("forall", keys, fmt::format("{} = count({}: {})", *count, cells, cell)));
}

}  // namespace

void guess_groups(const std::vector<FamilyText>& families, Guesses& guesses) {
  for (const FamilyText& family : families) {
    if (!family.fluent().is_prop()) continue;
    const std::string cell = family.reference();
    for (unsigned group = 1; group <= family.all_columns(); ++group) {
      const unsigned keys = family.all_columns() & ~group;
      const std::string count = fmt::format("count({}: {})", family.binders(group), cell);
      guesses.push_back(family.quantify("forall", keys, count + " <= 1"));
      guesses.push_back(family.quantify("forall", keys, family.quantify("exists", group, cell)));
    }
    for (const FamilyText& other : first_few(families)) {
      unsigned shared = 0;
      if (&other == &family || !other.fluent().is_prop() || other.columns().empty()) continue;
      const std::optional<std::string> twin = reference_by_columns(family, other, shared);
      if (!twin) continue;
      const std::string some = family.quantify("exists", family.all_columns() & ~shared, cell);
      guesses.push_back(family.quantify("forall", family.all_columns(), cell + " -> " + *twin));
      guesses.push_back(family.quantify("forall", family.all_columns(), cell + " -> !" + *twin));
      guesses.push_back(family.quantify("forall", shared, *twin + " | " + some));
      guesses.push_back(family.quantify("forall", shared, *twin + " -> " + some));
    }
  }
}

void guess_counters(const std::vector<FamilyText>& families, Guesses& guesses) {
  for (const FamilyText& board : first_few(families)) {
    for (std::size_t c = 0; board.fluent().is_prop() && c < board.columns().size(); ++c) {
      if (board.columns()[c].has_symbols()) continue;
      for (const FamilyText& counter : first_few(families)) {
        if (counter.fluent().type == game::Type::integer) guess_counter(board, c, counter, guesses);
      }
    }
  }
}

void guess_constants(const game::Game& game, const Samples& samples, Guesses& guesses) {
  const std::size_t most = guesses.size() + most_constant_instances;
  for (const game::Fluent& fluent : game.fluents) {
    for (std::size_t row = 0; row < fluent.instances.size() && guesses.size() < most; ++row) {
      const std::size_t slot = fluent.first_slot + row;
      const game::Value value = game.initial[slot];
      const auto differs = [&](const game::State* state) { return (*state)[slot] != value; };
      if (std::ranges::any_of(samples.states(), differs)) continue;
      const std::string name = explore::show_instance(game, fluent, row);
      guesses.push_back(!fluent.is_prop() ? name + " = " + game::show(game, value)
                        : value != 0      ? name
                                          : '!' + name);
    }
  }
}

}  // namespace gdlz::prove
