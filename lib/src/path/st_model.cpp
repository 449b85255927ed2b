#include "path/st_model.hpp"

#include <algorithm>
#include <map>

#include "explore/check.hpp"
#include "explore/joint_moves.hpp"
#include "support/id_set.hpp"

namespace gdlz::path {
namespace {

constexpr std::uint64_t search_steps = 400'000'000;

// The states of a model, each once.
class StateList {
 public:
  explicit StateList(StModel& model) : states_(model.states) {}

  std::size_t add(const game::State& state, std::size_t number) {
    const auto matches = [&](std::uint32_t id) { return states_[id].values == state; };
    const std::size_t id = ids_.insert(hash_of(std::span(state)), states_.size(), matches);
    if (id == states_.size()) states_.push_back({"w" + std::to_string(number), state});
    return id;
  }

 private:
  std::vector<StModel::State>& states_;
  IdSet ids_;
};

void require_size(const game::Game& game, std::uint64_t states, std::uint64_t updates,
                  const Limits& limits) {
  if (states > limits.max_states) {
    throw limit_error(game.source, {}, "the number of states in the model", limits.max_states,
                      "--max-states");
  }
  if (updates > limits.max_rules) {
    throw limit_error(game.source, {}, "the number of updates in the model", limits.max_rules,
                      "--max-rules");
  }
}

// The search packs its states and keeps no moves, so it meets a limit in far less memory.
void search_first(const game::Game& game, const Limits& limits) {
  explore::CheckOptions options{limits};
  options.search_steps = search_steps;
  options.random_steps = 0;
  bool is_full = false;
  options.is_settled = [&] { return is_full = true; };
  const explore::CheckResult found = explore::check(game, options);
  require_size(game, is_full ? limits.max_states + 1 : found.states, found.moves, limits);
}

[[noreturn]] void refuse(const game::Game& game, const StModel& model, std::size_t state,
                         explore::Fault fault) {
  // The first update to a state is that of a shortest play.
  while (state != 0) {
    const auto update = std::ranges::find(model.updates, state, &StModel::Update::to);
    fault.play.insert(fault.play.begin(), update->joint);
    state = update->from;
  }
  throw Error(Error::Kind::input, explore::diagnose(game, fault));
}

}  // namespace

StModel tr_m_f(const game::Game& game, const Limits& limits) {
  StModel model{logic::interval_of(game)};
  search_first(game, limits);
  explore::Model source(game, limits);
  StateList states(model);
  states.add(source.initial(), 0);
  explore::JointMoves moves;
  game::State next;
  for (std::size_t id = 0; id < model.states.size(); ++id) {
    StModel::State state = model.states[id];
    state.is_terminal = source.terminal(state.values);
    for (std::size_t agent = 0; agent < game.agents.size(); ++agent) {
      state.wins.push_back(source.wins(state.values, agent));
    }
    for (std::size_t mover = 0; mover < game.movers.size(); ++mover) {
      const auto legal = source.legal(state.values, mover);
      state.legal.emplace_back(legal.begin(), legal.end());
    }
    if (state.is_terminal) {
      if (auto fault = source.goals(state.values, state.goals)) refuse(game, model, id, *fault);
    } else if (moves.start(source, state.values)) {
      do {
        if (auto fault = source.update(state.values, moves.joint(), next)) {
          fault->play = {moves.joint()};
          refuse(game, model, id, *fault);
        }
        model.updates.push_back({id, moves.joint(), states.add(next, model.states.size())});
        if (!game.percepts.empty())
          source.percepts(state.values, moves.joint(), model.updates.back().percepts);
        require_size(game, model.states.size(), model.updates.size(), limits);
      } while (moves.advance());
    }
    model.states[id] = std::move(state);
  }
  return model;
}

StModel st_model_of(const PlayModel& play) {
  StModel model{.range = play.range, .play = std::vector<std::size_t>()};
  StateList states(model);
  std::map<std::pair<std::size_t, explore::JointMove>, std::size_t> updates;
  for (std::size_t stage = 0; stage < play.stages(); ++stage) {
    const std::size_t id = states.add(play.path.states[stage], stage);
    StModel::State& state = model.states[id];
    state.wins = play.wins[stage];
    state.legal.resize(play.actions.size());
    if (play.is_last(stage)) {
      state.is_terminal = true;
      state.goals = play.goals;
      break;
    }
    const explore::JointMove& joint = play.path.moves[stage];
    for (std::size_t mover = 0; mover < joint.size(); ++mover)
      state.legal[mover].insert(joint[mover]);
    const auto [update, is_new] = updates.emplace(std::pair(id, joint), model.updates.size());
    if (is_new)
      model.updates.push_back(
          {id, joint, states.add(play.path.states[stage + 1], stage + 1), play.percepts[stage]});
    model.play->push_back(update->second);
  }
  return model;
}

}  // namespace gdlz::path
