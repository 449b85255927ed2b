#include <fmt/format.h>

#include "commands/commands.hpp"
#include "framework/batch.hpp"
#include "framework/files.hpp"
#include "framework/options.hpp"

namespace gdlz::cli {
namespace {

VerifyOptions read_verify_options(const Arguments& arguments) {
  // Whoever names a number of states means it, however long they take.
  VerifyOptions options{.encoding = read_encoding(arguments),
                        .unhurried = arguments.has("max-states"),
                        .random_plays = arguments.number("plays")};
  options.seed = arguments.number("seed").value_or(options.seed);
  return options;
}

void tell_result(const std::string& other, const Comparison& result, Outcome& outcome) {
  outcome.output += fmt::format("{} and {}: {}", outcome.file, other, result.description);
  if (outcome.code == exit_done) outcome.note = result.text;
  if (!result.agrees) outcome.code = exit_wrong;
}

std::optional<Input> read_other_rulesheet(const Arguments& arguments, const Jobs& jobs) {
  const auto path = arguments.text("against");
  if (!path) return std::nullopt;
  if (jobs.is_library) {
    throw usage_error("--against is the rulesheet of one game, but several are named");
  }
  refuse_shared_input(jobs.list.front().input, *path);
  return read_input(*path, read_limits(arguments));
}

ExitCode run_verify(const Arguments& arguments) {
  const Jobs jobs = find_jobs(arguments, {".gdlz"});
  const ParseOptions reading = read_parse_options(arguments);
  const VerifyOptions own = read_verify_options(arguments);
  VerifyOptions other = own;
  other.against = read_other_rulesheet(arguments, jobs);
  const auto work = [&](const Job& job, const Progress& progress, Outcome& outcome) {
    const Game game = outcome.take(parse(read_input(job.input, reading.limits), reading));
    if (other.against) {
      tell_result(other.against->name, outcome.take(game.verify(other, progress)), outcome);
      if (!arguments.has("encoding")) return;
    }
    tell_result(fmt::format("its {} KIF", arguments.text("encoding").value_or("compact")),
                outcome.take(game.verify(own, progress)), outcome);
  };
  return run_batch(jobs, arguments, {.work = work, .activity = "verifying"});
}

}  // namespace

Command verify_command() {
  return {
      .name = "verify",
      .operands = "FILE|FOLDER...",
      .max_operands = Command::many,
      .summary = "prove that the KIF is the same game as its source",
      .description =
          "Writes the KIF, reads that text back, and runs it in step with the source: the same "
          "terminal states, the same goals in them, the same legal moves in all others, and the "
          "same percepts. It "
          "searches breadth-first for some seconds, or as far as --max-states says, and then "
          "plays at random. It says whether that was exhaustive. A difference gives exit code "
          "1 and a shortest play.",
      .options = with_game_options(
          {encoding_option(),
           {.name = "against",
            .value = "OTHER.kif",
            .help = "compare with this rulesheet instead, matching roles by order and moves by "
                    "their text"},
           {.name = "plays",
            .value = "N",
            .help = "make N random plays if the search is not exhaustive (default: for a "
                    "second or two)"},
           {.name = "seed", .value = "N", .help = "choose other random plays (default 1)"},
           jobs_option()}),
      .examples = {"gdlz verify nim.gdlz", "gdlz verify nim.gdlz --against other.kif"},
      .run = run_verify};
}

}  // namespace gdlz::cli
