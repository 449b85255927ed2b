#include "explore/machine/table.hpp"

#include <algorithm>

namespace gdlz::explore {

Table::Table(const game::Set& set) : set_(set), columns_(set.width()) {
  if (set.empty()) return;

  double box = 1;
  for (std::size_t c = 0; c < columns_.size(); ++c) {
    TupleSet seen(1);
    Value low = row(0)[c];
    Value high = low;
    for (std::uint32_t i = 0; i < size(); ++i) {
      seen.insert(row(i) + c);
      low = std::min(low, row(i)[c]);
      high = std::max(high, row(i)[c]);
    }
    columns_[c] = {static_cast<std::uint64_t>(low),
                   static_cast<std::uint64_t>(high) - static_cast<std::uint64_t>(low),
                   static_cast<double>(seen.size())};
    box *= static_cast<double>(columns_[c].spread) + 1;
  }
  if (box > 1024 + 16.0 * size()) return;
  grid_.assign(static_cast<std::size_t>(box), -1);
  for (std::uint32_t i = 0; i < size(); ++i) grid_[grid_cell(row(i))] = static_cast<int>(i);
}

const Table::Index& Table::index(const Mode& mode) {
  const auto [entry, is_new] = indices_.try_emplace(mode);
  Index& index = entry->second;
  if (!is_new) return index;
  index.keys = TupleSet(std::count(mode.begin(), mode.end(), true));
  std::vector<Value> key;
  for (std::uint32_t i = 0; i < size(); ++i) {
    key.clear();
    for (std::size_t c = 0; c < mode.size(); ++c) {
      if (mode[c]) key.push_back(row(i)[c]);
    }
    const auto [number, is_first] = index.keys.insert(key.data());
    if (is_first) index.rows.emplace_back();
    index.rows[number].push_back(i);
  }
  return index;
}

}  // namespace gdlz::explore
