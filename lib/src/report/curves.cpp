#include <algorithm>
#include <cmath>

#include "report/figures.hpp"
#include "report/sweep.hpp"

namespace gdlz::report {
namespace {

using Logs = std::vector<std::optional<double>>;

std::optional<double> log_if_positive(double number) {
  return number > 0 ? std::optional(std::log10(number)) : std::nullopt;
}

template <class Log>
Logs logs_of(std::span<const GameRow> rows, const Log& log) {
  Logs logs;
  for (const GameRow& row : rows) logs.push_back(row.total ? log(row) : std::nullopt);
  return logs;
}

std::optional<double> slope_of(const Logs& xs, const Logs& ys) {
  std::vector<std::pair<double, double>> points;
  for (std::size_t i = 0; i < xs.size(); ++i) {
    if (xs[i] && ys[i]) points.emplace_back(*xs[i], *ys[i]);
  }
  if (std::ranges::all_of(points, [&](auto point) { return point.first == points[0].first; })) {
    return std::nullopt;
  }
  double mean = 0;
  for (const auto& point : points) mean += point.first / static_cast<double>(points.size());
  double covariance = 0;
  double variance = 0;
  for (const auto& [x, y] : points) {
    covariance += (x - mean) * (y - points[0].second);
    variance += (x - mean) * (x - mean);
  }
  return covariance / variance + 0.0;  // never -0
}

}  // namespace

std::vector<Curve> curves_of(std::span<const GameRow> rows) {
  std::vector<Curve> curves{
      {"source", "source, in atoms",
       logs_of(rows, [](const GameRow& row) { return log10_of(row.total->source.atoms); })},
      {std::string(translated_curve), "paper translation, in atoms",
       logs_of(rows, [](const GameRow& row) { return log10_of(row.total->translated.atoms); })},
      {"estimate", "2μ^η for each atom with a variable",
       logs_of(rows, [](const GameRow& row) { return log10_of(row.total->estimate); })}};
  for (const std::string& name : encodings_in(rows)) {
    const auto log = [&](const GameRow& row) {
      const KifSize* size = find_kif(row.kif, name);
      return log_if_positive(size == nullptr ? 0 : static_cast<double>(size->rules + size->facts));
    };
    curves.push_back({name, name + ", in rules and facts", logs_of(rows, log)});
  }
  return curves;
}

Fit fit(const Sweep& sweep) {
  Fit fitted{"μ"};
  Logs xs = logs_of(sweep.rows, [](const GameRow& row) {
    return log_if_positive(static_cast<double>(row.interval.size()));
  });
  if (const auto values = integer_values(sweep); values && !slope_of(xs, xs)) {
    fitted.base = sweep.name;
    for (std::size_t i = 0; i < xs.size(); ++i)
      xs[i] = log_if_positive(static_cast<double>((*values)[i]));
  }
  std::vector<Curve> curves = curves_of(sweep.rows);
  const auto blow_up_log = [](const GameRow& row) -> std::optional<double> {
    if (!blow_up(*row.total)) return std::nullopt;
    return *log10_of(row.total->translated.atoms) - *log10_of(row.total->source.atoms);
  };
  curves.insert(curves.begin() + 2, {.name = "blow-up", .logs = logs_of(sweep.rows, blow_up_log)});
  const auto add_count = [&](const char* name, const auto& count_of) {
    const auto log = [&](const GameRow& row) { return log10_of(count_of(*row.total)); };
    curves.push_back({.name = name, .logs = logs_of(sweep.rows, log)});
  };
  add_count("subformulas", [](const logic::Growth& total) { return total.translated.subformulas; });
  add_count("theorem_3", [](const logic::Growth& total) { return total.theorem_3->total; });
  for (const Curve& curve : curves) {
    if (const auto slope = slope_of(xs, curve.logs))
      fitted.exponents.emplace_back(curve.name, *slope);
  }
  return fitted;
}

}  // namespace gdlz::report
