#include "prove/guess/families.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace gdlz::prove {
namespace {

constexpr std::size_t most_family_columns = 5;

std::string set_text(const game::Game& game, const std::vector<game::Value>& values) {
  const bool is_range = !game::is_symbol(values.front()) &&
                        values.front() + (std::ssize(values) - 1) == values.back();
  if (is_range) return fmt::format("{}..{}", values.front(), values.back());
  std::vector<std::string> texts;
  texts.reserve(values.size());
  for (const game::Value value : values) texts.push_back(game::show(game, value));
  return fmt::format("{{{}}}", fmt::join(texts, ", "));
}

}  // namespace

FamilyText::FamilyText(const game::Game& game, const game::Fluent& fluent)
    : game_(&game), fluent_(&fluent) {
  std::vector<std::string> taken = declared_names(game);
  taken.emplace_back("_");
  for (const game::Binder& binder : fluent.binders) {
    for (const game::LocalId local : binder.locals) {
      Column column{game.locals[local].name};
      while (std::ranges::find(taken, column.name) != taken.end()) column.name += '_';
      taken.push_back(column.name);
      std::set<game::Value> values;
      for (std::uint64_t row = 0; row < fluent.instances.size(); ++row)
        values.insert(fluent.instances.at(row, columns_.size()));
      column.values.assign(values.begin(), values.end());
      const bool is_named = !binder.set.name.empty() && binder.locals.size() == 1;
      column.set = is_named ? binder.set.name : set_text(game, column.values);
      columns_.push_back(std::move(column));
    }
  }
}

bool FamilyText::is_product() const {
  double size = 1;
  for (const Column& column : columns_) size *= static_cast<double>(column.values.size());
  return size == static_cast<double>(fluent_->instances.size());
}

std::string FamilyText::binders(unsigned mask) const {
  std::vector<std::string> texts;
  for (std::size_t c = 0; c < columns_.size(); ++c) {
    if ((mask >> c & 1) != 0) texts.push_back(columns_[c].name + " in " + columns_[c].set);
  }
  return fmt::format("{}", fmt::join(texts, ", "));
}

std::string FamilyText::quantify(const std::string& quantifier, unsigned mask,
                                 const std::string& body) const {
  return mask == 0 ? body : fmt::format("{} {}: {}", quantifier, binders(mask), body);
}

std::string FamilyText::reference(std::optional<std::size_t> column, game::Value value) const {
  if (columns_.empty()) return fluent_->name;
  std::vector<std::string> texts;
  for (std::size_t c = 0; c < columns_.size(); ++c)
    texts.push_back(c == column ? game::show(*game_, value) : columns_[c].name);
  return fmt::format("{}({})", fluent_->name, fmt::join(texts, ", "));
}

std::vector<FamilyText> families_of(const game::Game& game) {
  std::vector<FamilyText> families;
  for (const game::Fluent& fluent : game.fluents) {
    if (!fluent.instances.empty() && fluent.parameters.size() <= most_family_columns)
      families.emplace_back(game, fluent);
  }
  return families;
}

}  // namespace gdlz::prove
