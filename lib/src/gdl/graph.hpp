#pragma once

#include <cstdint>
#include <utility>
#include <vector>

namespace gdlz::gdl {

using Edge = std::pair<std::uint32_t, std::uint32_t>;

// The strongly connected components of a directed graph. Each comes after all that it reaches.
std::vector<std::vector<std::uint32_t>> strong_components(std::size_t nodes,
                                                          const std::vector<Edge>& edges);

// For each node, the place of its component among those.
std::vector<std::uint32_t> component_numbers(std::size_t nodes, const std::vector<Edge>& edges);

}  // namespace gdlz::gdl
