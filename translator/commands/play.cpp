#include "commands/commands.hpp"
#include "framework/batch.hpp"
#include "framework/options.hpp"
#include "source/diagnostic.hpp"

namespace gdlz::cli {
namespace {

ExitCode run_play(const Arguments& /*arguments*/) {
  throw Error(Error::Kind::usage, "play is not written yet");
}

}  // namespace

Command play_command() {
  return {.name = "play",
          .operands = "FILE [PLAY]",
          .max_operands = 2,
          .summary = "replay a play as a table of states, or play by hand",
          .description = "Replays a play as a table of states. With no play, asks for each move.",
          .options = with_game_options({}),
          .examples = {"gdlz play nim.gdlz nim.play", "gdlz play nim.gdlz"},
          .run = run_play};
}

}  // namespace gdlz::cli
