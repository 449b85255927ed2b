#include "commands/play_by_hand.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <boost/algorithm/string/trim.hpp>
#include <set>

#include "framework/failure.hpp"
#include "framework/files.hpp"
#include "framework/line_reader.hpp"
#include "framework/terminal.hpp"

namespace gdlz::cli {
namespace {

constexpr std::string_view instructions =
    "Type a move or its number, or: undo (u), random (r), why FORMULA (w), print TERM (p),\n"
    "save FILE (s), help (?), quit (q).\n";

class HandPlay {
 public:
  HandPlay(Match& match, const std::string& game_file)
      : match_(match), game_file_(game_file), actions_(match.actions()) {}

  ExitCode run() {
    LineReader reader([this](const std::string& start) { return completions(start); });
    while (auto line = reader.read(match_.chooser() + "> ")) {
      boost::algorithm::trim(*line);
      if (is_command(*line, "quit")) break;
      try {
        obey(*line);
      } catch (const Failure& failure) {
        // A person can try again, but a script must not lose its play unawares.
        if (failure.code != exit_wrong && isatty(STDIN_FILENO) == 0) throw;
        for (const Message& message : failure.messages) print_error(message.rendered);
      }
    }
    return reader.was_interrupted() ? exit_stopped : exit_done;
  }

 private:
  bool is_action(std::string_view word) const {
    return std::ranges::find(actions_, word) != actions_.end();
  }

  // Its first letter will do, unless that is an action, as `u` and `r` may be in a maze.
  bool is_command(std::string_view word, std::string_view command) const {
    return word == command || (word == command.substr(0, 1) && !is_action(word));
  }

  void obey(const std::string& line) {
    const std::string word = line.substr(0, line.find_first_of(" \t"));
    const std::string rest = boost::algorithm::trim_copy(line.substr(word.size()));
    if (line.empty() || line == "help" || line == "?") return print(instructions);
    if (is_command(line, "undo")) return show(match_.undo());
    if (is_command(line, "random")) return show(match_.choose_at_random());
    if (is_command(word, "save")) return save(rest);
    const bool is_move = is_action(word) && (rest.empty() || rest[0] == '(' || rest[0] == ',');
    const bool is_why = is_command(word, "why");
    if (is_move || (!is_why && !is_command(word, "print"))) return show(match_.choose(line));
    if (rest.empty())
      throw failure(exit_wrong, fmt::format("give a formula or a term after '{}'", word));
    print(evaluation_text("", value_of(match_.evaluate(rest, is_why))));
  }

  void show(const Result<std::uint64_t>& step) {
    value_of(step);
    print_error(step.rendered());
    print(match_.take_news());
  }

  void save(const std::string& file) {
    if (file.empty()) throw failure(exit_wrong, "name a file, as in `save game.play`");
    protect_input(game_file_, file);
    write_file(file, match_.play());
    print(fmt::format("saved {} move{} to {}\n", match_.stage(), match_.stage() == 1 ? "" : "s",
                      file));
  }

  std::vector<std::string> completions(const std::string& start) const {
    std::vector<std::string> ways = {"undo", "random", "why ", "print ", "save ", "help", "quit"};
    const std::string word = start.substr(0, start.find(' '));
    if (word != start && (is_command(word, "why") || is_command(word, "print"))) {
      const std::string before = start.substr(0, start.find_last_of(" ()[]{},:&|!<>=+-*/%^.") + 1);
      const std::vector<std::string> names = match_.names();
      ways.clear();
      for (const std::string& name : std::set(names.begin(), names.end()))
        ways.push_back(before + name);
    } else if (const auto moves = match_.choices()) {
      ways.insert(ways.begin(), moves->begin(), moves->end());
    }
    std::erase_if(ways, [&](const std::string& way) { return !way.starts_with(start); });
    return ways;
  }

  Match& match_;
  const std::string& game_file_;
  std::vector<std::string> actions_;
};

}  // namespace

std::string evaluation_text(const std::string& label, const Evaluation& evaluation) {
  std::string text = label + evaluation.value + '\n';
  for (const std::string& reason : evaluation.reasons) text += "  " + reason + '\n';
  return text;
}

ExitCode play_by_hand(const Game& game, const std::string& game_file, const MatchOptions& options) {
  Result<Match> started = Match::start(game, options);
  const std::string faults = started.rendered();
  Match match = value_of(std::move(started));
  print(std::string(instructions) + match.take_news());
  print_error(faults);
  return HandPlay(match, game_file).run();
}

}  // namespace gdlz::cli
