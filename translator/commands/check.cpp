#include "commands/commands.hpp"
#include "commands/search_options.hpp"
#include "framework/batch.hpp"
#include "framework/files.hpp"
#include "framework/options.hpp"

namespace gdlz::cli {
namespace {

CheckOptions read_check_options(const Arguments& arguments) {
  // Whoever names a number of states means it, however long they take.
  CheckOptions options{.unhurried = arguments.has("max-states")};
  if (arguments.text("format") == "json") options.format = CheckOptions::Format::json;
  options.seed = arguments.number("seed").value_or(options.seed);
  options.formula = arguments.text("formula");
  return options;
}

ExitCode run_check(const Arguments& arguments) {
  const Jobs jobs = find_jobs(arguments, {".gdlz"});
  const ParseOptions reading = read_parse_options(arguments);
  const CheckOptions options = read_check_options(arguments);
  const std::optional<std::string> save_path = read_save_path(arguments, jobs);
  const auto work = [&](const Job& job, const Progress& progress, Outcome& outcome) {
    const Game game = outcome.take(parse(read_input(job.input, reading.limits), reading));
    const Verdict verdict = outcome.take(game.check(options, progress));
    outcome.output = verdict.description;
    outcome.note = verdict.text;
    if (verdict.faults.empty()) return;
    outcome.code = exit_wrong;
    if (save_path) write_file(*save_path, verdict.faults[0].play);
  };
  const bool json = options.format == CheckOptions::Format::json;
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
          {text_or_json_option(),
           {.name = "formula",
            .value = "FORMULA",
            .help = "decide whether this is true at every stage of every play"},
           {.name = "save", .value = "PLAY", .help = "write the first fault's play to this file"},
           seed_option(),
           jobs_option()}),
      .examples = {"gdlz check nim.gdlz", "gdlz check games/ --format json"},
      .run = run_check};
}

}  // namespace gdlz::cli
