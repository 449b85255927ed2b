#include "api/options.hpp"
#include "commands/commands.hpp"
#include "commands/play_by_hand.hpp"
#include "explore/describe.hpp"
#include "framework/files.hpp"
#include "framework/options.hpp"
#include "framework/terminal.hpp"
#include "source/diagnostic.hpp"

namespace gdlz::cli {
namespace {

ExitCode show_replay(explore::Model& model, const SourcePtr& play, const Limits& limits) {
  const explore::Replay replayed = explore::replay(model, play, limits);
  print(explore::to_table(model, replayed.path));
  const std::optional<explore::Fault>& fault = replayed.fault;
  if (!fault) return exit_done;
  Diagnostics lines = explore::diagnose_places(model.game(), *fault);
  lines.push_back(
      {.severity = Severity::note,
       .message = "the joint move at fault: " + explore::show(model.game(), fault->play.back())});
  throw Error(Error::Kind::input, std::move(lines));
}

ExitCode run_play(const Arguments& arguments) {
  const std::vector<std::string>& operands = arguments.operands;
  refuse_shared_input(operands[0], operands.size() > 1 ? operands[1] : "-");
  const ParseOptions load = read_parse_options(arguments);
  const std::optional<std::uint64_t> seed = arguments.number("seed");
  const game::Game game = load_game(read_input(operands[0], load.limits), load).details();
  explore::Model model(game, load.limits);
  if (operands.size() > 1)
    return show_replay(model, api::to_source(read_input(operands[1], load.limits), load.limits),
                       load.limits);
  play_by_hand(model, operands[0], seed);
  return exit_done;
}

}  // namespace

Command play_command() {
  return {.name = "play",
          .operands = "FILE [PLAY]",
          .max_operands = 2,
          .summary = "replay a play as a table of states, or play by hand",
          .description =
              "Replays a play as a table of states. With no play, asks for each move: type its "
              "number or its text, or undo, random, save FILE or quit.",
          .options =
              with_game_options({{.name = "seed",
                                  .value = "N",
                                  .help = "the seed of the random moves, when playing by hand"}}),
          .examples = {"gdlz play nim.gdlz nim.play", "gdlz play nim.gdlz"},
          .run = run_play};
}

}  // namespace gdlz::cli
