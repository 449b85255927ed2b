#include "gdl/graph.hpp"

#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/strong_components.hpp>

namespace gdlz::gdl {

std::vector<std::uint32_t> component_numbers(std::size_t nodes, const std::vector<Edge>& edges) {
  if (nodes == 0) return {};
  const boost::compressed_sparse_row_graph<> graph(boost::edges_are_unsorted_multi_pass,
                                                   edges.begin(), edges.end(), nodes);
  std::vector<std::uint32_t> numbers(nodes);
  boost::strong_components(
      graph, boost::make_iterator_property_map(numbers.begin(), get(boost::vertex_index, graph)));
  return numbers;
}

std::vector<std::vector<std::uint32_t>> strong_components(std::size_t nodes,
                                                          const std::vector<Edge>& edges) {
  const std::vector<std::uint32_t> numbers = component_numbers(nodes, edges);
  std::vector<std::vector<std::uint32_t>> members;
  for (std::uint32_t node = 0; node < nodes; ++node) {
    if (numbers[node] >= members.size()) members.resize(numbers[node] + 1);
    members[numbers[node]].push_back(node);
  }
  return members;
}

}  // namespace gdlz::gdl
