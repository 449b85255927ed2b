#include "gdlz/solve.hpp"

#include "commands/commands.hpp"
#include "commands/search_options.hpp"
#include "framework/batch.hpp"
#include "framework/files.hpp"
#include "framework/options.hpp"

namespace gdlz::cli {
namespace {

ExitCode run_solve(const Arguments& arguments) {
  const Jobs jobs = find_jobs(arguments, {".gdlz"});
  const ParseOptions reading = read_parse_options(arguments);
  const std::optional<std::string> save_path = read_save_path(arguments, jobs);
  const bool json = arguments.text("format") == "json";
  const auto work = [&](const Job& job, const Progress& progress, Outcome& outcome) {
    const Game game = outcome.take(parse(read_input(job.input, reading.limits), reading));
    const Solution solution =
        outcome.take(solve_game(game, {.unhurried = arguments.has("max-states")}, progress));
    outcome.output = json ? solution.json : solution.text;
    outcome.note = solution.exact ? "solved" : "not solved";
    if (save_path) write_file(*save_path, solution.play);
  };
  return run_batch(jobs, arguments, {.work = work, .activity = "solving", .json = json});
}

}  // namespace

Command solve_command() {
  return {
      .name = "solve",
      .operands = "FILE|FOLDER...",
      .max_operands = Command::many,
      .summary = "find the score that each agent can make sure of, and a best play",
      .description =
          "Gives the optimum of a puzzle, and the minimax value of a game in turns. Where moves "
          "are simultaneous an agent moves first, and where there is chance its score is the "
          "expected one. Past --max-states it gives bounds.",
      .options = with_game_options(
          {text_or_json_option(),
           {.name = "save", .value = "PLAY", .help = "write the best play to this file"},
           jobs_option()}),
      .examples = {"gdlz solve nim.gdlz", "gdlz solve connect_four.gdlz -D columns=5 -D rows=4"},
      .run = run_solve};
}

}  // namespace gdlz::cli
