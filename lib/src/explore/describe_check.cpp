#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "explore/describe.hpp"

#include "source/messages.hpp"

namespace gdlz::explore {
namespace {

using Json = nlohmann::ordered_json;

constexpr std::size_t most_variables_shown = 64;

// `0..3, 7, 10..20 by 5`
std::string show_values(const game::Game& game, const Reached& reached) {
  const std::vector<Value>& values = reached.values;
  if (values.empty()) return fmt::format("between {} and {}", reached.low, reached.high);
  const auto gap = [&](std::size_t i) {
    return static_cast<std::uint64_t>(values[i + 1]) - static_cast<std::uint64_t>(values[i]);
  };
  std::vector<std::string> runs;
  for (std::size_t first = 0, last = 0; first < values.size(); first = ++last) {
    while (!game::is_symbol(values[first]) && last + 1 < values.size() && gap(last) == gap(first))
      ++last;
    if (last == first || last - first < (gap(first) == 1 ? 1U : 3U)) {
      runs.push_back(game::show(game, values[last = first]));
    } else {
      runs.push_back(fmt::format("{}..{}{}", values[first], values[last],
                                 gap(first) == 1 ? "" : fmt::format(" by {}", gap(first))));
    }
  }
  return fmt::format("{}", fmt::join(runs, ", "));
}

std::string fault_text(const game::Game& game, const Fault& fault) {
  std::string text = render(diagnose_places(game, fault));
  if (fault.play.empty()) return text + "// It happens in the initial state.\n\n";
  return fmt::format("{}// A play of {} that shows it:\n{}\n", text,
                     counted(fault.play.size(), "move"), write_play(game, fault.play));
}

// JSON readers keep integers exact only up to 2^53.
Json json_value(const game::Game& game, Value value) {
  constexpr Value exact = Value{1} << 53;
  return value < -exact || value > exact ? Json(game::show(game, value)) : Json(value);
}

Json fault_json(const game::Game& game, const Fault& fault) {
  Json entry = {{"kind", kind_name(fault.kind)},
                {"message", fault.message},
                {"lines", Json::array()},
                {"play", Json::array()}};
  for (const Span span : fault.spans)
    entry["lines"].push_back(game.source->position(span.begin).line);
  for (const JointMove& joint : fault.play) entry["play"].push_back(show(game, joint));
  return entry;
}

Json variable_json(const game::Game& game, const Reached& reached) {
  Json entry = {{"name", reached.name}};
  if (reached.low <= reached.high) {
    entry["min"] = json_value(game, reached.low);
    entry["max"] = json_value(game, reached.high);
  }
  for (const Value value : reached.values) entry["values"].push_back(json_value(game, value));
  return entry;
}

}  // namespace

std::string to_text(const game::Game& game, const CheckResult& result) {
  std::string text;
  for (const Fault& fault : result.faults) text += fault_text(game, fault);
  text += fmt::format("{}: {}{}\n", game.source->name(), verdict(result),
                      result.interrupted ? " (stopped)" : "");
  const auto add_row = [&](std::string_view name, const std::string& value) {
    text += fmt::format("  {:<14} {}\n", name, value);
  };
  add_row("states", std::to_string(result.states));
  if (result.random_plays > 0) {
    add_row("random plays", fmt::format("{}, through {}", result.random_plays,
                                        counted(result.random_states, "state")));
  }
  add_row("moves made", std::to_string(result.moves));
  add_row("longest play",
          result.has(Fault::Kind::endless)
              ? "endless"
              : (result.exhaustive ? "" : "at least ") + counted(result.longest_play, "move"));
  add_row("widest choice",
          (result.exhaustive ? "" : "at least ") + counted(result.widest_choice, "move"));
  if (!result.variables.empty()) text += "values reached\n";
  const std::size_t shown = std::min(result.variables.size(), most_variables_shown);
  for (std::size_t i = 0; i < shown; ++i)
    add_row(result.variables[i].name, show_values(game, result.variables[i]));
  if (shown < result.variables.size()) {
    text +=
        fmt::format("  and {} more, which --format json lists\n", result.variables.size() - shown);
  }
  return text;
}

std::string to_json(const game::Game& game, const CheckResult& result) {
  Json all = {{"verdict", verdict(result)},
              {"exhaustive", result.exhaustive},
              {"stopped", result.interrupted},
              {"faults", Json::array()},
              {"warnings", Json::array()},
              {"states", result.states},
              {"state_bytes", result.state_bytes},
              {"random_plays", result.random_plays},
              {"moves", result.moves},
              {"longest_play", result.longest_play},
              {"widest_choice", result.widest_choice},
              {"variables", Json::array()}};
  if (result.has(Fault::Kind::endless)) all["longest_play"] = nullptr;
  for (const Fault& fault : result.faults) all["faults"].push_back(fault_json(game, fault));
  for (const Diagnostic& warning : result.warnings) all["warnings"].push_back(warning.message);
  for (const Reached& reached : result.variables)
    all["variables"].push_back(variable_json(game, reached));
  return all.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}

}  // namespace gdlz::explore
