#include "encode/compact/generate.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "encode/compact/game_clauses.hpp"
#include "encode/compact/graph/print.hpp"
#include "encode/compact/ranges/reachable.hpp"
#include "encode/compact/rules/normalizer.hpp"
#include "encode/compact/turns.hpp"
#include "source/diagnostic.hpp"

namespace gdlz::encode::compact {
namespace {

// Chooses digits for the large variables that had to be split anyway, and says whether any is new.
bool choose_digits(const Lowering& lowering, const Digits& digits, StorageChoices& choices) {
  const ProgramBuilder& builder = lowering.builder;
  bool any = false;
  for (std::uint32_t id = 0; id < lowering.draft.game.fluents.size(); ++id) {
    for (const Store& store : lowering.storage.stores(id)) {
      if (digits.split_fluents().contains(store.fluent) &&
          builder.program[store.fluent].columns.back().size() > builder.thresholds.digit() &&
          !(choices.reached.states && choices.reached.variables.contains(id)))
        any |= choices.by_digit.insert(id).second;
    }
  }
  return any;
}

std::string ranges_text(const game::Game& game, const Reached& reached) {
  std::string text = "% after ranges\n";
  const auto add = [&](const std::string& name, const Values& values) {
    if (values.empty() || values.has_symbols()) return;
    text +=
        fmt::format("{}: {} values in {}..{}\n", name, values.size(), values.min(), values.max());
  };
  for (const auto& [id, values] : reached.variables) add(game.fluents[id].name, values);
  for (std::size_t id = 0; id < reached.arguments.size(); ++id) {
    const game::Action& action = game.actions[id];
    for (std::size_t i = 0; i < action.parameters.size(); ++i) {
      add(fmt::format("{}({})", action.name, game.locals[action.parameters[i]].name),
          reached.arguments[id][i + 1]);
    }
  }
  return reached.states ? fmt::format("{}at most {} states\n", text, reached.states->size()) : text;
}

std::string clauses_text(const Lowering& lowering, const std::vector<Clause>& clauses) {
  const Program& program = lowering.builder.program;
  const game::Game& game = lowering.draft.game;
  const auto value = [&](Value of) {
    const bool is_move = game::is_symbol(of) && game::symbol_index(of) >= game.symbols.size();
    return is_move ? game.actions[game::symbol_index(of) - game.symbols.size()].name
                   : game::show(game, of);
  };
  const auto relation = [&](RelationId id) {
    static const std::map<RelationKind, std::string> keywords = {
        {RelationKind::does, "does"}, {RelationKind::legal, "legal"},
        {RelationKind::goal, "goal"}, {RelationKind::terminal, "terminal"},
        {RelationKind::next, "next"}, {RelationKind::sees, "sees"},
        {RelationKind::base, "base"}, {RelationKind::input, "input"}};
    const Relation& known = program[id];
    const std::string& name = (known.subject != 0 ? program[known.subject] : known).name;
    const auto keyword = keywords.find(known.kind);
    if (keyword != keywords.end()) return keyword->second + (name.empty() ? "" : ":") + name;
    return known.named ? name : fmt::format("{}#{}", name, id);
  };
  std::string text = "% after clauses\n";
  for (const Clause& clause : clauses) text += print(clause, {value, relation});
  for (const auto& [id, clause] : lowering.builder.definitions())
    text += print(clause, {value, relation});
  return text;
}

}  // namespace

Generated generate(const Draft& draft, const Thresholds& thresholds, const Options& options) {
  const auto is_dumped = [&](const char* name) {
    return std::ranges::count(options.dumped_passes, name) > 0;
  };
  std::optional<Lowering> lowering;
  try {
    StorageChoices choices{.cycles = find_cycles(draft, thresholds)};
    if (std::ranges::count(options.skipped_passes, "ranges") == 0)
      choices.reached = find_ranges(draft, thresholds);
    const std::string ranges = is_dumped("ranges") ? ranges_text(draft.game, choices.reached) : "";
    while (true) {
      lowering.emplace(draft, thresholds, choices);
      const std::vector<Clause> clauses = game_clauses(*lowering, choices);
      std::string text = ranges + (is_dumped("clauses") ? clauses_text(*lowering, clauses) : "");
      Normalizer normalizer(lowering->builder);
      for (const Clause& clause : clauses) normalizer.add(clause);
      if (choose_digits(*lowering, normalizer.digits(), choices)) continue;
      return {std::move(lowering->builder.program), normalizer.digits().was_used(),
              std::move(text)};
    }
  } catch (const TooLarge& failure) {
    const std::uint32_t origin = lowering ? lowering->builder.origin : 0;
    const SourcePtr source = origin == 0 ? nullptr : draft.game.source;
    const Span span = draft.program.origins[origin].span;
    if (!failure.hint.empty())
      throw Error(Error::Kind::limit, source, span, failure.what(), failure.hint);
    throw limit_error(source, span, failure.what(), thresholds.limits.max_rules, "--max-rules");
  }
}

}  // namespace gdlz::encode::compact
