#include "explore/eval.hpp"

#include <fmt/format.h>

#include "api/options.hpp"
#include "commands/commands.hpp"
#include "framework/files.hpp"
#include "framework/options.hpp"
#include "framework/terminal.hpp"
#include "source/diagnostic.hpp"

namespace gdlz::cli {
namespace {

ExitCode run_eval(const Arguments& arguments) {
  const std::vector<std::string>& operands = arguments.operands;
  refuse_shared_input(operands[0], operands[1]);
  const std::optional<std::uint64_t> stage = arguments.number("stage");
  const ParseOptions load = read_parse_options(arguments);
  game::Game game = load_game(read_input(operands[0], load.limits), load).details();
  const game::ExprPtr formula =
      game::load_formula(game, decode("<formula>", operands[2], load.limits), load.limits);
  explore::Model model(game, load.limits);
  const explore::Path path = explore::read_path(
      model, api::to_source(read_input(operands[1], load.limits), load.limits), load.limits);
  if (stage && *stage > path.moves.size()) {
    throw Error(Error::Kind::usage, fmt::format("the play has no stage {}", *stage),
                fmt::format("its stages are 0 to {}", path.moves.size()));
  }
  explore::PathEvaluator evaluator(game, path, load.limits);
  std::string text;
  if (stage) text = fmt::format("{}\n", evaluator.holds(*formula, *stage));
  for (std::size_t each = 0; !stage && each < path.states.size(); ++each) {
    text += fmt::format("{} {}\n", each, evaluator.holds(*formula, each));
  }
  print(text);
  return exit_done;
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
