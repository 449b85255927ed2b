#include <fmt/format.h>

#include <algorithm>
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
  if (values.empty())
    return fmt::format("between {} and {}", reached.integers.low, reached.integers.high);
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
  text += fmt::format("// A play of {} that shows it:\n{}\n", counted(fault.play.size(), "move"),
                      write_play(game, fault.play));
  if (fault.other_play.empty()) return text;
  return fmt::format("{}// And one that looks the same:\n{}\n", text,
                     write_play(game, fault.other_play));
}

std::vector<std::string_view> open_kinds(const Proof& proof) {
  std::vector<std::string_view> kinds;
  for (const OpenFault& open : proof.open) {
    const std::string_view kind = kind_name(open.kind);
    if (std::ranges::find(kinds, kind) == kinds.end()) kinds.push_back(kind);
  }
  return kinds;
}

std::string formula_text(const CheckResult& result) {
  const std::optional<bool> holds = result.formula_holds();
  if (!holds) return "the formula is neither proved nor refuted\n";
  if (*holds) return "the formula is true at every stage of every play\n";
  return result.is_shortest(*result.counterexample())
             ? "the formula is false, and no shorter play shows it\n"
             : "the formula is false; a shorter play may show it too\n";
}

std::string open_text(const game::Game& game, const OpenFault& open) {
  Diagnostic note{
      .severity = Severity::note,
      .message = fmt::format("{} fault not excluded: {}", kind_name(open.kind), open.message)};
  if (!open.spans.empty()) {
    note.source = game.source;
    note.span = open.spans[0];
  }
  if (!open.state) return render(note);
  note.hint = "if no play reaches the state below, add an `assert` that rules it out";
  std::string text = fmt::format("{}// In the state: {}\n", render(note), *open.state);
  for (const std::string& joint : open.moves) text += fmt::format("// Then the move: {}\n", joint);
  return text;
}

std::string proof_text(const game::Game& game, const CheckResult& result) {
  const Proof& proof = *result.proof;
  std::string text =
      proof.is_of_import ? "the prover worked on the game that `gdlz import` makes of it\n" : "";
  if (!proof.invariants.empty()) text += "invariants proved by induction\n";
  for (const std::string& invariant : proof.invariants)
    text += fmt::format("  assert {};\n", invariant);
  if (!proof.ranking.empty()) {
    text += proof.ranking.size() == 1
                ? "every play ends: each move lowers\n"
                : "every play ends: each move lowers one of these, and keeps those above it\n";
  }
  for (const std::string& term : proof.ranking) text += fmt::format("  {}\n", term);
  if (proof.open.empty() || !result.faults.empty()) return text;
  text += fmt::format("not proved: {}\n", fmt::join(open_kinds(proof), ", "));
  if (proof.depth > 0U)
    text +=
        fmt::format("  but no play of up to {} has such a fault\n", counted(*proof.depth, "move"));
  for (const OpenFault& open : proof.open) text += open_text(game, open);
  return text;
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
                {"files", Json::array()},
                {"play", Json::array()}};
  for (const Span span : fault.spans) {
    entry["lines"].push_back(game.source->position(span.begin).line);
    entry["files"].push_back(game.source->file_at(span.begin).name);
  }
  for (const JointMove& joint : fault.play) entry["play"].push_back(show(game, joint));
  for (const JointMove& joint : fault.other_play) entry["other_play"].push_back(show(game, joint));
  return entry;
}

void add_proof_json(const game::Game& game, const CheckResult& result, Json& all) {
  const Proof proof = result.proof.value_or(Proof{});
  all["invariants"] = proof.invariants;
  all["ranking"] = proof.ranking;
  all["open"] = Json::array();
  for (const OpenFault& open : proof.open) {
    Json entry =
        fault_json(game, {.kind = open.kind, .message = open.message, .spans = open.spans});
    entry["play"] = open.moves;
    entry["state"] = open.state ? Json(*open.state) : Json();
    all["open"].push_back(std::move(entry));
  }
  all["unrolled_depth"] = proof.depth ? Json(*proof.depth) : Json();
}

Json formula_json(const CheckResult& result) {
  const std::optional<bool> holds = result.formula_holds();
  Json entry = {{"holds", holds ? Json(*holds) : Json()}};
  if (const Fault* fault = result.counterexample()) entry["shortest"] = result.is_shortest(*fault);
  return entry;
}

Json variable_json(const game::Game& game, const Reached& reached) {
  Json entry = {{"name", reached.name}};
  if (!reached.integers.empty()) {
    entry["min"] = json_value(game, reached.integers.low);
    entry["max"] = json_value(game, reached.integers.high);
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
  if (result.formula) text += formula_text(result);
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
  return result.proof ? text + proof_text(game, result) : text;
}

std::string to_json(const game::Game& game, const CheckResult& result) {
  Json all = {{"verdict", verdict(result)},
              {"proved", result.proved()},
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
  add_proof_json(game, result, all);
  if (result.formula) all["formula"] = formula_json(result);
  return all.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}

}  // namespace gdlz::explore
