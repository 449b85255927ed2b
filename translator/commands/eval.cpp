#include "commands/commands.hpp"
#include "framework/batch.hpp"
#include "framework/options.hpp"
#include "source/diagnostic.hpp"

namespace gdlz::cli {
namespace {

ExitCode run_eval(const Arguments& /*arguments*/) {
  throw Error(Error::Kind::usage, "eval is not written yet");
}

}  // namespace

Command eval_command() {
  return {.name = "eval",
          .operands = "FILE PLAY FORMULA",
          .min_operands = 3,
          .max_operands = 3,
          .summary = "say where a formula holds along a play",
          .description = "Evaluates a formula at each stage of a play, or at one.",
          .options = with_game_options(
              {{.name = "stage",
                .value = "J",
                .help = "print only true or false, for this stage; the first is 0"}}),
          .examples = {"gdlz eval nim.gdlz nim.play 'next heap(1) = 0'",
                       "gdlz eval nim.gdlz nim.play 'wins(player1)' --stage 3"},
          .run = run_eval};
}

}  // namespace gdlz::cli
