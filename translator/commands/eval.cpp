#include <fmt/format.h>

#include "commands/commands.hpp"
#include "commands/play_by_hand.hpp"
#include "framework/failure.hpp"
#include "framework/files.hpp"
#include "framework/options.hpp"
#include "framework/terminal.hpp"
#include "gdlz/play.hpp"

namespace gdlz::cli {
namespace {

ExitCode run_eval(const Arguments& arguments) {
  const std::vector<std::string>& operands = arguments.operands;
  const bool has_play = operands.size() == 3;
  if (has_play) refuse_shared_input(operands[0], operands[1]);
  if (!has_play && (operands[1] == "-" || has_extension(operands[1], ".play"))) {
    throw usage_error("too few arguments for eval", "a formula or a term follows the play");
  }
  EvaluateOptions options{.stage = arguments.number("stage"), .why = arguments.has("why")};
  const ParseOptions parsing = read_parse_options(arguments);
  const Game game = load_game(read_input(operands[0], parsing.limits), parsing);
  if (has_play) options.play = read_input(operands[1], parsing.limits);
  std::string text;
  for (const Evaluation& each : value_of(evaluate(game, operands.back(), options))) {
    text += evaluation_text(has_play && !options.stage ? fmt::format("{} ", each.stage) : "", each);
  }
  print(text);
  return exit_done;
}

}  // namespace

Command eval_command() {
  return {.name = "eval",
          .operands = "FILE [PLAY] FORMULA",
          .min_operands = 2,
          .max_operands = 3,
          .summary = "give the value of a formula or a term along a play, and say why",
          .description =
              "Evaluates a formula or a term at each stage of a play, or at one. With no "
              "play it uses the initial state.",
          .options =
              with_game_options({{.name = "stage",
                                  .value = "J",
                                  .help = "print only the value at this stage; the first is 0"},
                                 {.name = "why", .help = "show which parts decided each value"}}),
          .examples = {"gdlz eval nim.gdlz nim.play 'next heap(1) = 0'",
                       "gdlz eval nim.gdlz nim.play 'wins(player1)' --stage 3 --why",
                       "gdlz eval nim.gdlz 'heap(1) + heap(2)'"},
          .run = run_eval};
}

}  // namespace gdlz::cli
