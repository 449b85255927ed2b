#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "simulate/simulate.hpp"
#include "source/messages.hpp"

namespace gdlz::simulate {
namespace {

using Json = nlohmann::ordered_json;

constexpr std::uint64_t most_bars = 10;
constexpr double longest_bar = 30;
constexpr std::size_t most_rules_shown = 20;

double share(std::uint64_t part, std::uint64_t whole) {
  return whole == 0 ? 0 : static_cast<double>(part) / static_cast<double>(whole);
}

std::pair<double, double> score_interval(const AgentTally& agent) {
  const auto [mean, margin] = estimate(agent.scores);
  return {std::max(0.0, mean - margin), std::min(100.0, mean + margin)};
}

std::string histogram_text(std::string_view title, const Histogram& histogram) {
  if (histogram.empty()) return "";
  const std::uint64_t low = histogram.begin()->first;
  const std::uint64_t high = histogram.rbegin()->first;
  const std::uint64_t width = histogram.size() <= most_bars ? 1 : (high - low) / most_bars + 1;
  Histogram bars;
  std::uint64_t total = 0;
  std::uint64_t tallest = 0;
  for (const auto& [value, count] : histogram) {
    total += count;
    tallest = std::max(tallest, bars[value - (value - low) % width] += count);
  }
  std::string text = fmt::format("{}: mean {:.1f}\n", title, estimate(histogram).mean);
  for (const auto& [first, count] : bars) {
    const std::uint64_t last = std::min(high, first + width - 1);
    const std::string label =
        first == last ? std::to_string(first) : fmt::format("{}..{}", first, last);
    const auto length = static_cast<std::size_t>(1 + share(count, tallest) * (longest_bar - 1));
    text += fmt::format("  {:<12} {:>5.1f}%  {}\n", label, 100 * share(count, total),
                        std::string(length, '#'));
  }
  return text;
}

Json histogram_json(const Histogram& histogram) {
  Json rows = Json::array();
  for (const auto& [value, count] : histogram) rows.push_back({{"value", value}, {"count", count}});
  return rows;
}

std::string unfired_text(const Statistics& statistics) {
  const std::vector<Span>& rules = statistics.unfired_rules;
  if (rules.empty()) return "every rule fired\n";
  const Source& source = *statistics.source;
  std::string text = "rules that never fired\n";
  for (const Span span : std::span(rules).first(std::min(rules.size(), most_rules_shown)))
    text += fmt::format("  {}: {}\n", source.line_name(span.begin), source.excerpt(span, 80));
  if (rules.size() <= most_rules_shown) return text;
  return text +
         fmt::format("  and {} more, which --format json lists\n", rules.size() - most_rules_shown);
}

}  // namespace

std::string to_text(const Statistics& statistics) {
  std::string text =
      fmt::format("{}: {}{}\n", statistics.source->name(), counted(statistics.plays, "random play"),
                  statistics.interrupted ? " (stopped)" : "");
  if (statistics.plays == 0) return text;
  std::size_t width = 6;
  for (const AgentTally& agent : statistics.agents) width = std::max(width, agent.name.size());
  const auto add_row = [&](std::string_view name, std::string_view mean, std::string_view interval,
                           std::string_view wins) {
    text += fmt::format("  {:<{}}  {:>10}  {:>14}  {:>6}\n", name, width, mean, interval, wins);
  };
  const auto percent = [&](std::uint64_t part) {
    return fmt::format("{:.1f}%", 100 * share(part, statistics.plays));
  };
  add_row("agent", "mean score", "95% interval", "wins");
  for (const AgentTally& agent : statistics.agents) {
    const auto [low, high] = score_interval(agent);
    add_row(agent.name, fmt::format("{:.1f}", estimate(agent.scores).mean),
            fmt::format("{:.1f} to {:.1f}", low, high), percent(agent.wins));
  }
  if (statistics.draws > 0) add_row("nobody", "", "", percent(statistics.draws));
  return text + histogram_text("moves in a play", statistics.lengths) +
         histogram_text("choices at a stage", statistics.choices) + unfired_text(statistics);
}

std::string to_json(const Statistics& statistics) {
  Json all = {{"plays", statistics.plays},
              {"stopped", statistics.interrupted},
              {"mean_scores", Json::object()},
              {"intervals", Json::object()},
              {"win_shares", Json::object()},
              {"draw_share", share(statistics.draws, statistics.plays)},
              {"lengths", histogram_json(statistics.lengths)},
              {"choices", histogram_json(statistics.choices)},
              {"unfired_rules", Json::array()}};
  for (const AgentTally& agent : statistics.agents) {
    const auto [low, high] = score_interval(agent);
    all["mean_scores"][agent.name] = estimate(agent.scores).mean;
    all["intervals"][agent.name] = {{"low", low}, {"high", high}};
    all["win_shares"][agent.name] = share(agent.wins, statistics.plays);
  }
  const Source& source = *statistics.source;
  for (const Span span : statistics.unfired_rules) {
    all["unfired_rules"].push_back({{"file", source.file_at(span.begin).name},
                                    {"line", source.position(span.begin).line},
                                    {"text", source.text(span)}});
  }
  return all.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}

}  // namespace gdlz::simulate
