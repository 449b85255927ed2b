#include "commands/commands.hpp"
#include "framework/batch.hpp"
#include "framework/options.hpp"
#include "source/diagnostic.hpp"

namespace gdlz::cli {
namespace {

ExitCode run_translate(const Arguments& /*arguments*/) {
  throw Error(Error::Kind::usage, "translate is not written yet");
}

}  // namespace

Command translate_command() {
  return {.name = "translate",
          .operands = "FILE|FOLDER...",
          .max_operands = Command::many,
          .summary = "turn a game, or a library of games, into KIF",
          .description = "Translates.",
          .options = with_game_options({output_option()}),
          .examples = {"gdlz translate nim.gdlz -o nim.kif"},
          .run = run_translate};
}

}  // namespace gdlz::cli
