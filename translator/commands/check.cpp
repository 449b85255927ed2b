#include "commands/commands.hpp"
#include "commands/search_options.hpp"
#include "framework/batch.hpp"
#include "framework/files.hpp"
#include "framework/options.hpp"
#include "gdlz/prove.hpp"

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

ProveOptions::Method read_method(const Arguments& arguments) {
  const std::optional<std::string> name = arguments.text("method");
  if (!name) return ProveOptions::Method::both;
  return name == "search" ? ProveOptions::Method::search : ProveOptions::Method::induction;
}

Verdict check_input(const Input& input, const ParseOptions& reading, const ProveOptions& options,
                    const Progress& progress, Outcome& outcome) {
  if (!is_rulesheet(input, reading.limits)) {
    return outcome.take(prove_game(outcome.take(parse(input, reading)), options, progress));
  }
  refuse_game_options(reading);
  return outcome.take(
      prove_game(outcome.take(read_rulesheet(input, reading.limits)), options, progress));
}

ExitCode run_check(const Arguments& arguments) {
  const Jobs jobs = find_games_or_rulesheets(arguments);
  const ParseOptions reading = read_parse_options(arguments);
  const ProveOptions options{read_method(arguments), read_check_options(arguments)};
  const std::optional<std::string> save_path = read_save_path(arguments, jobs);
  const auto work = [&](const Job& job, const Progress& progress, Outcome& outcome) {
    const Verdict verdict =
        check_input(read_input(job.input, reading.limits), reading, options, progress, outcome);
    outcome.output = verdict.description;
    outcome.note = verdict.text;
    if (verdict.faults.empty()) return;
    outcome.code = exit_wrong;
    if (save_path) write_file(*save_path, verdict.faults[0].play);
  };
  const bool json = options.check.format == CheckOptions::Format::json;
  return run_batch(jobs, arguments, {.work = work, .activity = "checking", .json = json});
}

}  // namespace

Command check_command() {
  return {
      .name = "check",
      .operands = "FILE|FOLDER...",
      .max_operands = Command::many,
      .summary = "prove a game sound, or find its faults, each with a play that shows it",
      .description =
          "Searches a game for faults: breadth-first while --max-states lasts, and then by seeded "
          "random plays. Where the states are too many, it proves by induction that there is no "
          "fault, or unrolls the game to find one. Exits with 1 on any fault. "
          "A rulesheet (.kif, .gdl or .hrf) is checked as it is: also for GDL's static rules, for "
          "slips, and for what would trouble a player. A folder stands for its games, or for its "
          "rulesheets if it has no game.",
      .options = with_game_options(
          {text_or_json_option(),
           {.name = "formula",
            .value = "FORMULA",
            .help = "decide whether this is true at every stage of every play"},
           {.name = "method",
            .help = "use only the search, or only the prover (default both)",
            .choices = {"search", "induction"}},
           {.name = "save", .value = "PLAY", .help = "write the first fault's play to this file"},
           seed_option(),
           jobs_option()}),
      .examples = {"gdlz check nim.gdlz", "gdlz check games/ --format json", "gdlz check nim.kif"},
      .run = run_check};
}

}  // namespace gdlz::cli
