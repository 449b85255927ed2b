#include "commands/play_by_hand.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <boost/algorithm/string/trim.hpp>
#include <iostream>
#include <random>

#include "explore/describe.hpp"
#include "framework/failure.hpp"
#include "framework/files.hpp"
#include "framework/terminal.hpp"
#include "source/diagnostic.hpp"
#include "source/messages.hpp"

namespace gdlz::cli {
namespace {

constexpr std::string_view instructions =
    "Type a move or its number, or: undo (u), random (r), save FILE (s), help (?), quit (q).\n";
constexpr std::size_t most_moves_listed = 200;

class HandPlay {
 public:
  HandPlay(explore::Model& model, const std::string& game_file, std::uint64_t seed)
      : model_(model),
        game_(model.game()),
        game_file_(game_file),
        random_(seed),
        path_{{model.initial()}} {}

  void run() {
    print(instructions);
    show_stage();
    std::string line;
    while (ask(line) && !is_command(line, "quit")) {
      try {
        obey(line);
      } catch (const Error& error) {
        // A person can try again, but a script must not lose its play unawares.
        if (error.kind() != Error::Kind::input && !is_typed_) throw;
        print_error(error.what());
      } catch (const Failure& failure) {
        if (!is_typed_) throw;
        for (const Message& message : failure.messages) print_error(message.rendered);
      }
    }
  }

 private:
  const game::State& state() const { return path_.states.back(); }
  std::span<const explore::Move> choices() { return model_.legal(state(), chosen_.size()); }
  std::string chooser() const { return game::show(game_, game_.agents[chosen_.size()]); }
  bool can_move() { return !model_.terminal(state()) && !choices().empty(); }

  // Its first letter will do, unless that is an action, as `u` and `r` may be in a maze.
  bool is_command(std::string_view word, std::string_view command) const {
    const auto is_named = [&](const game::Action& action) { return action.name == word; };
    return word == command ||
           (word == command.substr(0, 1) && std::ranges::none_of(game_.actions, is_named));
  }

  bool ask(std::string& line) {
    print(can_move() ? chooser() + "> " : "> ");
    const bool has_line = static_cast<bool>(std::getline(std::cin, line));
    boost::algorithm::trim(line);
    if (!is_typed_ || !has_line) print(line + '\n');
    return has_line;
  }

  void obey(const std::string& line) {
    const std::string word = line.substr(0, line.find_first_of(" \t"));
    if (line.empty() || line == "help" || line == "?") return print(instructions);
    if (is_command(line, "undo")) return undo();
    if (is_command(word, "save"))
      return save(boost::algorithm::trim_copy(line.substr(word.size())));
    if (!can_move())
      throw Error(Error::Kind::input, "no move can be made here", "undo, save or quit");
    if (is_command(line, "random")) return choose(choices()[random_() % choices().size()]);
    const auto is_digit = [](char byte) { return byte >= '0' && byte <= '9'; };
    if (!std::ranges::all_of(line, is_digit)) {
      auto moves = explore::read_moves(model_, state(), chosen_.size(), decode("<input>", line));
      return moves.size() == 1 ? choose(moves[0]) : make(std::move(moves));
    }
    const std::uint64_t number = std::strtoull(line.c_str(), nullptr, 10);
    if (number < 1 || number > choices().size()) {
      throw Error(Error::Kind::input,
                  fmt::format("the moves are numbered 1 to {}", choices().size()));
    }
    choose(choices()[number - 1]);
  }

  void choose(const explore::Move& move) {
    chosen_.push_back(move);
    pass_forced_moves();
    if (chosen_.size() < game_.agents.size()) return show_choices();
    make(chosen_);
  }

  void make(explore::JointMove joint) {
    print(fmt::format("played: {}\n", explore::show(game_, joint)));
    game::State next;
    if (const auto fault = model_.update(state(), joint, next)) {
      print_error(render(explore::diagnose_places(game_, *fault)));
    } else {
      path_.states.push_back(std::move(next));
      path_.moves.push_back(std::move(joint));
    }
    show_stage();
  }

  // An agent with one move is not asked, unless no agent has more.
  void pass_forced_moves() {
    while (chosen_.size() < game_.agents.size() && choices().size() == 1)
      chosen_.push_back(choices()[0]);
  }

  void undo() {
    if (chosen_.size() == forced_at_start_) {
      if (path_.moves.empty()) throw Error(Error::Kind::input, "there is no move to undo");
      path_.moves.pop_back();
      path_.states.pop_back();
    }
    show_stage();
  }

  void save(const std::string& file) {
    if (file.empty()) throw Error(Error::Kind::input, "name a file, as in `save game.play`");
    protect_input(game_file_, file);
    write_file(file, explore::write_play(game_, path_.moves));
    print(fmt::format("saved {} to {}\n", counted(path_.moves.size(), "move"), file));
  }

  void show_stage() {
    print(fmt::format("\nstage {}: {}\n", path_.moves.size(), explore::show_state(game_, state())));
    chosen_.clear();
    forced_at_start_ = 0;
    if (model_.terminal(state())) return print(explore::show_ending(model_, state()) + '\n');
    pass_forced_moves();
    if (chosen_.size() == game_.agents.size()) chosen_.clear();
    forced_at_start_ = chosen_.size();
    show_choices();
  }

  void show_choices() {
    const std::span<const explore::Move> moves = choices();
    std::string text =
        chooser() + (moves.empty() ? " has no legal move: a stuck fault\n" : " may play\n");
    for (std::size_t i = 0; i < std::min(moves.size(), most_moves_listed); ++i) {
      text += fmt::format("{:>4}  {}\n", i + 1, explore::show(game_, moves[i]));
    }
    if (moves.size() > most_moves_listed) {
      text +=
          fmt::format("      ...\n{:>4}  {}\n", moves.size(), explore::show(game_, moves.back()));
    }
    print(text);
  }

  explore::Model& model_;
  const game::Game& game_;
  const std::string& game_file_;
  const bool is_typed_ = isatty(STDIN_FILENO) != 0;
  std::mt19937_64 random_;
  explore::Path path_;
  explore::JointMove chosen_;  // so far, for the next joint move
  std::size_t forced_at_start_ = 0;
};

}  // namespace

void play_by_hand(explore::Model& model, const std::string& game_file,
                  std::optional<std::uint64_t> seed) {
  HandPlay(model, game_file, seed ? *seed : std::random_device{}()).run();
}

}  // namespace gdlz::cli
