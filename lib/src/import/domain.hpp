#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "game/value.hpp"

namespace gdlz::import {

using game::Value;
using Row = std::vector<Value>;

// A set of values, sorted. Symbols come before integers.
using Domain = std::vector<Value>;

Domain make_domain(std::vector<Value> values);
bool contains(const Domain& domain, Value value);
bool is_subset(const Domain& part, const Domain& whole);
bool has_symbols(const Domain& domain);
Domain intersection(const Domain& first, const Domain& second);
Domain joined(const Domain& first, const Domain& second);
Domain shifted(Domain integers, Value offset);

// The distance between neighbours, if the values are evenly spaced integers.
std::optional<Value> step_of(const Domain& domain);

// The values in each column.
std::vector<Domain> columns_of(std::span<const Row> rows, std::size_t width);

// The number of rows in the product of `columns`, or 2^40 if there are more.
std::uint64_t product_size(std::span<const Domain> columns);
void for_each_row(std::span<const Domain> columns, const std::function<void(const Row&)>& visit);

}  // namespace gdlz::import
