#include "import/domain.hpp"

#include <algorithm>
#include <iterator>

namespace gdlz::import {

Domain make_domain(std::vector<Value> values) {
  std::ranges::sort(values);
  values.erase(std::unique(values.begin(), values.end()), values.end());
  return values;
}

bool contains(const Domain& domain, Value value) {
  return std::ranges::binary_search(domain, value);
}

bool is_subset(const Domain& part, const Domain& whole) {
  return part.size() <= whole.size() && std::ranges::includes(whole, part);
}

bool has_symbols(const Domain& domain) { return !domain.empty() && game::is_symbol(domain[0]); }

Domain intersection(const Domain& first, const Domain& second) {
  if (first.size() > second.size()) return intersection(second, first);
  Domain both;
  if (first.size() * 16 < second.size()) {
    std::ranges::copy_if(first, std::back_inserter(both),
                         [&](Value value) { return contains(second, value); });
  } else {
    std::ranges::set_intersection(first, second, std::back_inserter(both));
  }
  return both;
}

Domain joined(const Domain& first, const Domain& second) {
  Domain either;
  std::ranges::set_union(first, second, std::back_inserter(either));
  return either;
}

Domain shifted(Domain integers, Value offset) {
  for (Value& value : integers) value += offset;
  return integers;
}

std::optional<Value> step_of(const Domain& domain) {
  if (domain.empty() || has_symbols(domain)) return std::nullopt;
  const Value step = domain.size() == 1 ? 1 : domain[1] - domain[0];
  for (std::size_t i = 2; i < domain.size(); ++i) {
    if (domain[i] - domain[i - 1] != step) return std::nullopt;
  }
  return step;
}

std::vector<Domain> columns_of(std::span<const Row> rows, std::size_t width) {
  std::vector<Domain> columns(width);
  for (std::size_t i = 0; i < width; ++i) {
    for (const Row& row : rows) columns[i].push_back(row[i]);
    columns[i] = make_domain(std::move(columns[i]));
  }
  return columns;
}

std::uint64_t product_size(std::span<const Domain> columns) {
  constexpr std::uint64_t most = std::uint64_t{1} << 40;
  std::uint64_t size = 1;
  for (const Domain& column : columns) {
    if (column.empty()) return 0;
    size = size > most / column.size() ? most : size * column.size();
  }
  return size;
}

void for_each_row(std::span<const Domain> columns, const std::function<void(const Row&)>& visit) {
  Row row(columns.size());
  const std::uint64_t size = product_size(columns);
  for (std::uint64_t index = 0; index < size; ++index) {
    std::uint64_t rest = index;
    for (std::size_t i = columns.size(); i-- > 0;) {
      row[i] = columns[i][rest % columns[i].size()];
      rest /= columns[i].size();
    }
    visit(row);
  }
}

}  // namespace gdlz::import
