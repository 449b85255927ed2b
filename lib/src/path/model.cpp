#include "path/model.hpp"

#include <fmt/format.h>

#include "explore/eval.hpp"
#include "path/path.hpp"
#include "source/messages.hpp"

namespace gdlz::path {
namespace {

game::Interval range_of(const game::Game& game, const explore::Path& path) {
  game::Interval range = game::no_values;
  const auto include = [&](game::Value value) { range = range.join({value, value}); };
  for (const game::State& state : path.states) {
    for (const game::Fluent& fluent : game.fluents) {
      if (fluent.type != game::Type::integer) continue;
      for (std::size_t i = 0; i < fluent.instances.size(); ++i) {
        include(state[fluent.first_slot + i]);
      }
    }
  }
  for (const explore::JointMove& joint : path.moves) {
    for (const explore::Move& move : joint) {
      const game::Action& action = game.actions[move.action];
      for (std::size_t i = 0; i < move.arguments.size(); ++i) {
        const bool is_integer = game.locals[action.parameters[i]].type == game::Type::integer;
        if (is_integer) include(move.arguments[i]);
      }
    }
  }
  return range;
}

Error unfinished(const SourcePtr& play, std::size_t moves) {
  const std::size_t last = play->text().find_last_not_of(" \t\n");
  const auto end = static_cast<std::uint32_t>(last == std::string::npos ? 0 : last + 1);
  return {Error::Kind::input, play, Span{end, end},
          fmt::format("the play does not end in a terminal state: after {} the game goes on",
                      counted(moves, "joint move")),
          "a translation needs a complete play, so add the moves that finish it"};
}

}  // namespace

PlayModel tr_m(explore::Model& source, explore::Path path) {
  const game::Game& game = source.game();
  PlayModel model{.range = range_of(game, path)};
  model.actions.resize(game.movers.size());
  for (const explore::JointMove& joint : path.moves) {
    for (std::size_t agent = 0; agent < joint.size(); ++agent) {
      model.actions[agent].insert(joint[agent]);
    }
  }
  for (const game::State& state : path.states) {
    std::vector<bool>& winners = model.wins.emplace_back();
    for (std::size_t agent = 0; agent < game.agents.size(); ++agent) {
      winners.push_back(source.wins(state, agent));
    }
  }
  for (std::size_t stage = 0; stage < path.moves.size(); ++stage) {
    source.percepts(path.states[stage], path.moves[stage], model.percepts.emplace_back());
  }
  if (auto fault = source.goals(path.states.back(), model.goals)) {
    fault->play = path.moves;
    throw Error(Error::Kind::input, explore::diagnose(game, *fault));
  }
  model.path = std::move(path);
  return model;
}

PlayModel read_model(const game::Game& game, const SourcePtr& play, const Limits& limits) {
  explore::Model source(game, limits);
  explore::Path path = explore::read_path(source, play, limits);
  if (!source.terminal(path.states.back())) throw unfinished(play, path.moves.size());
  return tr_m(source, std::move(path));
}

std::vector<Proposition> valuation(const game::Game& game, const game::State& state) {
  std::vector<Proposition> propositions;
  for (std::uint32_t id = 0; id < game.fluents.size(); ++id) {
    const game::Fluent& fluent = game.fluents[id];
    for (std::size_t row = 0; row < fluent.instances.size(); ++row) {
      const game::Value value = state[fluent.first_slot + row];
      if (!fluent.is_prop()) {
        propositions.push_back({id, fluent.instances.row(row), value});
      } else if (value != 0) {
        propositions.push_back({id, fluent.instances.row(row)});
      }
    }
  }
  return propositions;
}

Diagnostics false_assertions(const game::Game& game, const SourcePtr& play, const Limits& limits) {
  const PlayModel model = read_model(game, play, limits);
  explore::PathEvaluator evaluator(game, model.path, limits);
  Diagnostics warnings;
  for (const game::Assertion& assertion : game.assertions) {
    std::size_t stage = 0;
    while (stage < model.stages() && evaluator.holds(*assertion.formula, stage)) ++stage;
    if (stage == model.stages()) continue;
    warnings.push_back(
        {Severity::warning, game.source, assertion.span,
         fmt::format("{} is false at stage {} of the play",
                     assertion.implied ? "the assertion that this '<->' makes" : "this assertion",
                     stage)});
  }
  return warnings;
}

}  // namespace gdlz::path
