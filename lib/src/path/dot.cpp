#include <fmt/format.h>

#include "path/st_model.hpp"
#include "source/unicode.hpp"

namespace gdlz::path {
namespace {

constexpr std::size_t label_width = 40;
// Graphviz reads no string of more than 16 kB, but it joins them.
constexpr std::size_t longest_dot_string = 8000;

// The lines are made of the game's names and integers, so they need no escapes.
std::string dot_label(const std::vector<std::string>& lines) {
  std::string text = "\"";
  std::size_t start = 0;
  for (const std::string& line : lines) {
    if (&line != &lines.front()) text += "\\n";
    for (const char byte : line) {
      const bool starts_character = (static_cast<unsigned char>(byte) & 0xC0) != 0x80;
      if (starts_character && text.size() - start > longest_dot_string) {
        text += "\" + \"";
        start = text.size();
      }
      text += byte;
    }
  }
  return text + '"';
}

// Starts a new line, and puts as many items on each as fit.
void append_items(std::vector<std::string>& lines, const std::vector<std::string>& items) {
  for (const std::string& item : items) {
    const bool is_first = &item == &items.front();
    if (!is_first) lines.back() += ',';
    if (is_first || count_characters(lines.back()) + count_characters(item) >= label_width) {
      lines.push_back(item);
    } else {
      lines.back().append(" ").append(item);
    }
  }
}

std::string state_label(const game::Game& game, const StModel::State& state) {
  std::vector<std::string> lines{state.name};
  std::vector<std::string> facts;
  for (const game::Fluent& fluent : game.fluents)
    explore::list_facts(game, fluent, state.values, facts);
  append_items(lines, facts);
  std::vector<std::string> goals;
  for (std::size_t agent = 0; state.is_terminal && agent < game.agents.size(); ++agent) {
    goals.push_back(
        fmt::format("goal({}) = {}", show(game, game.agents[agent]), state.goals[agent]));
  }
  append_items(lines, goals);
  return dot_label(lines);
}

std::string update_label(const game::Game& game, const StModel::Update& update) {
  std::vector<std::string> lines{explore::show(game, update.joint)};
  for (std::size_t agent = 0; agent < update.percepts.size(); ++agent) {
    std::vector<std::string> seen;
    for (const explore::Move& percept : update.percepts[agent])
      seen.push_back(explore::show_percept(game, percept));
    if (!seen.empty()) seen.front().insert(0, show(game, game.agents[agent]) + " sees ");
    append_items(lines, seen);
  }
  return dot_label(lines);
}

}  // namespace

std::string draw_model(const game::Game& game, const StModel& model) {
  std::string text = fmt::format("digraph {} {{\n  node [shape=box];\n",
                                 dot_label({game.title.empty() ? "game" : game.title}));
  for (std::size_t id = 0; id < model.states.size(); ++id) {
    const StModel::State& state = model.states[id];
    text += fmt::format("  {} [label={}{}{}];\n", state.name, state_label(game, state),
                        id == 0 ? ", style=bold" : "", state.is_terminal ? ", peripheries=2" : "");
  }
  for (const StModel::Update& update : model.updates) {
    text += fmt::format("  {} -> {} [label={}];\n", model.states[update.from].name,
                        model.states[update.to].name, update_label(game, update));
  }
  return text + "}\n";
}

}  // namespace gdlz::path
