#include "verify/game_side.hpp"

#include "explore/machine/machine.hpp"
#include "gdl/varint.hpp"

namespace gdlz::verify {

GameSide::GameSide(const game::Game& game, const Limits& limits)
    : model_(game, limits), moves_(game.agents.size()), joint_(game.agents.size()) {}

std::string GameSide::role_name(std::size_t role) const {
  return game::show(model_.game(), model_.game().agents[role]);
}

void GameSide::append_initial(std::string& state) { pack(model_.initial(), state); }

// Only the slots that differ from the initial state are kept: the gap to each, and the difference.
void GameSide::pack(const explore::State& values, std::string& state) const {
  const explore::State& initial = model_.initial();
  std::size_t last = 0;
  for (std::size_t slot = 0; slot < values.size(); ++slot) {
    if (values[slot] == initial[slot]) continue;
    gdl::put_number(state, slot - last);
    gdl::put_number(state, gdl::zigzag(static_cast<std::uint64_t>(values[slot]) - initial[slot]));
    last = slot;
  }
}

void GameSide::enter(std::string_view state) {
  state_ = model_.initial();
  std::size_t slot = 0;
  for (const char* at = state.data(); at != state.data() + state.size();) {
    slot += gdl::take_number(at);
    state_[slot] = static_cast<game::Value>(state_[slot] + gdl::unzigzag(gdl::take_number(at)));
  }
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

void GameSide::append_next(const Choice& choice, std::string& state) {
  for (std::size_t role = 0; role < choice.size(); ++role) {
    joint_[role] = moves_[role][choice[role]];
  }
  if (auto fault = model_.update(state_, joint_, next_)) throw FaultMet(std::move(*fault));
  pack(next_, state);
}

std::uint64_t GameSide::steps() { return model_.machine().steps(); }

}  // namespace gdlz::verify
