#include "gdlz/play.hpp"

#include <random>

#include "commands/commands.hpp"
#include "commands/play_by_hand.hpp"
#include "framework/failure.hpp"
#include "framework/files.hpp"
#include "framework/options.hpp"

namespace gdlz::cli {
namespace {

ExitCode show_replay(const Game& game, const Arguments& arguments) {
  const std::string output = arguments.text("output").value_or("-");
  for (const std::string& input : arguments.operands) protect_input(input, output);
  const bool is_html =
      arguments.has("format") ? arguments.text("format") == "html" : has_extension(output, ".html");
  const Replay replayed = value_of(replay(
      game, read_input(arguments.operands[1], game.limits()),
      {is_html ? ReplayOptions::Format::html : ReplayOptions::Format::text, arguments.text("as")}));
  write_file(output, replayed.text);
  if (!replayed.fault.empty()) throw Failure{exit_wrong, replayed.fault};
  return exit_done;
}

ExitCode run_play(const Arguments& arguments) {
  const std::vector<std::string>& operands = arguments.operands;
  const bool has_play = operands.size() > 1;
  refuse_shared_input(operands[0], has_play ? operands[1] : "-");
  if (!has_play && (arguments.has("output") || arguments.text("format") == "html")) {
    throw usage_error("there is no play to write out", "name a .play file after the game");
  }
  const ParseOptions options = read_parse_options(arguments);
  const std::optional<std::uint64_t> seed = arguments.number("seed");
  const Game game = load_game(read_input(operands[0], options.limits), options);
  if (has_play) return show_replay(game, arguments);
  return play_by_hand(game, operands[0],
                      {arguments.text("as"), seed ? *seed : std::random_device{}()});
}

}  // namespace

Command play_command() {
  return {.name = "play",
          .operands = "FILE [PLAY]",
          .max_operands = 2,
          .summary = "replay a play with its boards, or play by hand",
          .description =
              "Replays a play as a table of states, with its boards. With no play, asks for each "
              "move: type its number or its text, or undo, random, why FORMULA, print TERM, save "
              "FILE or quit. Chance moves by itself.",
          .options = with_game_options({
              {.name = "as",
               .value = "AGENT",
               .help = "show only what this agent sees; by hand, the others move at random"},
              {.name = "format",
               .help = "html is one page that steps through the play",
               .choices = {"text", "html"}},
              {.name = "output",
               .letter = 'o',
               .value = "FILE",
               .help = "write the replay there; .html chooses that format"},
              {.name = "seed",
               .value = "N",
               .help = "the seed of the random moves, when playing by hand"},
          }),
          .examples = {"gdlz play nim.gdlz nim.play", "gdlz play nim.gdlz nim.play -o nim.html",
                       "gdlz play nim.gdlz", "gdlz play nim.gdlz --as player2"},
          .run = run_play};
}

}  // namespace gdlz::cli
