#include "verify/game_side.hpp"

#include <algorithm>
#include <boost/iterator/function_output_iterator.hpp>
#include <functional>

#include "explore/machine/machine.hpp"
#include "gdl/varint.hpp"

namespace gdlz::verify {

GameSide::GameSide(const game::Game& game, const Limits& limits)
    : model_(game, limits),
      state_(game.initial),
      moves_(game.movers.size()),
      joint_(game.movers.size()) {}

std::string GameSide::role_name(std::size_t role) const {
  return game::show(model_.game(), model_.game().movers[role]);
}

void GameSide::enter(std::string_view state) {
  const explore::State& initial = model_.initial();
  for (const explore::Change& departure : departures_)
    state_[departure.slot] = initial[departure.slot];
  departures_.clear();
  std::size_t slot = 0;
  for (const char* at = state.data(); at != state.data() + state.size();) {
    slot += gdl::take_number(at);
    state_[slot] = static_cast<game::Value>(initial[slot] + gdl::unzigzag(gdl::take_number(at)));
    departures_.push_back({slot, state_[slot]});
  }
  own_steps_ += state_.size() / 4;  // the model compares and copies it
}

std::vector<std::string> GameSide::goals(std::size_t role) {
  std::vector<int> values;
  if (auto fault = model_.goals(state_, values)) throw FaultMet(std::move(*fault));
  return {std::to_string(values[role])};
}

std::size_t GameSide::list_moves(std::size_t role) {
  const auto legal = model_.legal(state_, role);
  moves_[role].assign(legal.begin(), legal.end());
  return legal.size();
}

const explore::JointMove& GameSide::joint_move(const Choice& choice) {
  for (std::size_t role = 0; role < choice.size(); ++role) {
    joint_[role] = moves_[role][choice[role]];
  }
  return joint_;
}

const std::vector<explore::Percepts>& GameSide::percepts(const Choice& choice) {
  model_.percepts(state_, joint_move(choice), percepts_);
  return percepts_;
}

void GameSide::append_views(const Choice& choice, std::vector<std::string>& views) {
  percepts(choice);
  for (std::size_t agent = 0; agent < game().agents.size(); ++agent) {
    const auto append = [&](const explore::Move& move) {
      gdl::put_number(views[agent], move.action);
      for (const game::Value value : move.arguments) gdl::put_number(views[agent], value);
    };
    if (game().percepts.empty()) {
      std::ranges::for_each(joint_, append);
    } else {
      append(joint_[agent]);
      std::ranges::for_each(percepts_[agent], append);
    }
  }
}

void GameSide::append_next(const Choice& choice, std::string& state) {
  if (auto fault = model_.find_changes(joint_move(choice), changes_))
    throw FaultMet(std::move(*fault));
  std::ranges::sort(changes_, {}, &explore::Change::slot);
  const explore::State& initial = model_.initial();
  std::size_t last = 0;
  const auto put = [&](const explore::Change& change) {
    const auto difference = static_cast<std::uint64_t>(change.value) - initial[change.slot];
    if (difference == 0) return;
    gdl::put_number(state, change.slot - last);
    gdl::put_number(state, gdl::zigzag(difference));
    last = change.slot;
  };
  // Where both have a slot, the union takes it from the first.
  std::set_union(changes_.begin(), changes_.end(), departures_.begin(), departures_.end(),
                 boost::make_function_output_iterator(std::cref(put)),
                 [](const auto& left, const auto& right) { return left.slot < right.slot; });
}

std::uint64_t GameSide::steps() { return own_steps_ + model_.machine().steps(); }

}  // namespace gdlz::verify
