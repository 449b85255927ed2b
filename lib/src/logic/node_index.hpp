#pragma once

#include <cstdint>
#include <vector>

#include "support/id_set.hpp"

namespace gdlz::logic {

// Hash-consing for a graph of millions of nodes, where one table would miss the processor's cache
// at each access. Nodes that are sought together mostly share their youngest part, so that picks
// one of many small tables.
class NodeIndex {
 public:
  IdSet& operator[](std::uint32_t youngest_part) {
    const std::size_t table = youngest_part / parts_per_table;
    if (table >= tables_.size()) tables_.resize(table + 1);
    return tables_[table];
  }

 private:
  static constexpr std::uint32_t parts_per_table = 256;

  std::vector<IdSet> tables_;
};

}  // namespace gdlz::logic
