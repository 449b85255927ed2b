#pragma once

#include <string>
#include <vector>

#include "path/model.hpp"

namespace gdlz::path {

// A state-transition model of GDL, written out.
struct StModel {
  struct State {
    std::string name;    // w0, w1 and so on
    game::State values;  // π′ is its `valuation`
    bool is_terminal = false;
    std::vector<std::set<explore::Move>> legal;  // by mover
    std::vector<bool> wins;                      // by agent
    std::vector<int> goals;                      // by mover, if it is terminal
  };

  struct Update {
    std::size_t from = 0;
    explore::JointMove joint;
    std::size_t to = 0;
    std::vector<explore::Percepts> percepts;  // by agent, if the game has any
  };

  game::Interval range;       // of the integers in Φ′
  std::vector<State> states;  // the initial one first
  std::vector<Update> updates;
  // For the model of one play: the update at each of its steps.
  std::optional<std::vector<std::size_t>> play;
};

// The paper's Tr^m_f, over the states that can be reached, in breadth-first order. Throws an input
// Error for a fault that leaves a state or a goal undefined, and a limit Error past `max_states`
// states or `max_rules` updates.
StModel tr_m_f(const game::Game& game, const Limits& limits = {});

// Tr^m and Tr^λ in that form. A state that the play comes to again is listed once, by its first
// stage.
StModel st_model_of(const PlayModel& play);

// `--emit model`
std::string list_model(const game::Game& game, const StModel& model);

// `--emit dot`: the state graph, for Graphviz.
std::string draw_model(const game::Game& game, const StModel& model);

}  // namespace gdlz::path
