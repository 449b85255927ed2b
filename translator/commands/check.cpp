#include "explore/check.hpp"

#include "commands/commands.hpp"
#include "explore/describe.hpp"
#include "framework/batch.hpp"
#include "framework/files.hpp"
#include "framework/options.hpp"
#include "source/diagnostic.hpp"

namespace gdlz::cli {
namespace {

explore::CheckOptions read_check_options(const Arguments& arguments) {
  explore::CheckOptions options{.limits = read_limits(arguments)};
  // Whoever names a number of states means it, however long they take.
  if (arguments.has("max-states")) options.search_steps = UINT64_MAX / 4;
  options.seed = arguments.number("seed").value_or(options.seed);
  return options;
}

std::optional<std::string> read_save_path(const Arguments& arguments, const Jobs& jobs) {
  std::optional<std::string> path = arguments.text("save");
  if (path && jobs.is_library) {
    throw Error(Error::Kind::usage, "--save writes a play of one game, but several are named");
  }
  if (path) protect_input(jobs.list.front().input, *path);
  return path;
}

ExitCode run_check(const Arguments& arguments) {
  const Jobs jobs = find_jobs(arguments, {".gdlz"});
  const game::LoadOptions load = read_load_options(arguments);
  const explore::CheckOptions shared_options = read_check_options(arguments);
  const std::optional<std::string> save_path = read_save_path(arguments, jobs);
  const bool json = arguments.text("format") == "json";
  const auto work = [&](const Job& job, const Progress& progress, Outcome& outcome) {
    const game::Game game = load_game(job.input, load, &outcome.messages);
    explore::CheckOptions options = shared_options;
    options.progress = progress;
    const explore::CheckResult result = explore::check(game, options);
    for (const Diagnostic& warning : result.warnings) {
      outcome.messages += (warning.source ? "" : game.source->name() + ": ") + render(warning);
    }
    outcome.output = json ? explore::to_json(game, result) : explore::to_text(game, result);
    outcome.note = explore::verdict(result);
    if (result.faults.empty()) return;
    outcome.code = exit_wrong;
    if (save_path) write_file(*save_path, explore::write_play(game, result.faults[0].play));
  };
  return run_batch(jobs, arguments, {.work = work, .activity = "checking", .json = json});
}

}  // namespace

Command check_command() {
  return {
      .name = "check",
      .operands = "FILE|FOLDER...",
      .max_operands = Command::many,
      .summary = "find a game's faults, each with a play that shows it",
      .description =
          "Searches a game for faults: breadth-first while --max-states lasts, and then by seeded "
          "random plays. Says whether the search was exhaustive. Exits with 1 on any fault.",
      .options = with_game_options(
          {{.name = "format",
            .help = "how to print the result (default text)",
            .choices = {"text", "json"}},
           {.name = "save", .value = "PLAY", .help = "write the first fault's play to this file"},
           {.name = "seed", .value = "N", .help = "the seed of the random plays (default 1)"},
           jobs_option()}),
      .examples = {"gdlz check nim.gdlz", "gdlz check games/ --format json"},
      .run = run_check};
}

}  // namespace gdlz::cli
