#include "gdlz/simulate.hpp"

#include "commands/commands.hpp"
#include "commands/search_options.hpp"
#include "framework/batch.hpp"
#include "framework/files.hpp"
#include "framework/options.hpp"

namespace gdlz::cli {
namespace {

ExitCode run_simulate(const Arguments& arguments) {
  const Jobs jobs = find_games_or_rulesheets(arguments);
  const ParseOptions reading = read_parse_options(arguments);
  // The games of a library already keep the cores busy.
  SimulateOptions options{.threads = jobs.list.size() > 1 ? 1 : read_jobs(arguments)};
  options.plays = arguments.number("plays", 1).value_or(options.plays);
  options.seed = arguments.number("seed").value_or(options.seed);
  const bool json = arguments.text("format") == "json";
  const auto work = [&](const Job& job, const Progress& progress, Outcome& outcome) {
    const Input input = read_input(job.input, reading.limits);
    const bool is_gdl = is_rulesheet(input, reading.limits);
    if (is_gdl) refuse_game_options(reading);
    const Simulation simulation = outcome.take(
        is_gdl
            ? simulate_plays(outcome.take(read_rulesheet(input, reading.limits)), options, progress)
            : simulate_plays(outcome.take(parse(input, reading)), options, progress));
    outcome.output = json ? simulation.json : simulation.text;
    outcome.note = std::to_string(simulation.plays) + " plays";
  };
  return run_batch(jobs, arguments, {.work = work, .activity = "simulating", .json = json});
}

}  // namespace

Command simulate_command() {
  return {
      .name = "simulate",
      .operands = "FILE|FOLDER...",
      .max_operands = Command::many,
      .summary = "make random plays, and sum up their scores, lengths and choices",
      .description =
          "Gives each agent's mean score and share of wins, histograms of the lengths and the "
          "choices, and the rules that never fired. FILE is a game or a rulesheet. The result "
          "depends on --seed, and not on the number of cores.",
      .options = with_game_options(
          {{.name = "plays", .value = "N", .help = "how many plays to make (default 1000)"},
           seed_option(),
           text_or_json_option(),
           jobs_option()}),
      .examples = {"gdlz simulate kalah.gdlz --plays 10000", "gdlz simulate nim.kif --format json"},
      .run = run_simulate};
}

}  // namespace gdlz::cli
