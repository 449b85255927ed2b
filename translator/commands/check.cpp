#include "commands/commands.hpp"
#include "framework/batch.hpp"
#include "framework/options.hpp"
#include "source/diagnostic.hpp"

namespace gdlz::cli {
namespace {

ExitCode run_check(const Arguments& /*arguments*/) {
  throw Error(Error::Kind::usage, "check is not written yet");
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
      .options = with_game_options({{.name = "format",
                                     .help = "how to print the result (default text)",
                                     .choices = {"text", "json"}},
                                    jobs_option()}),
      .examples = {"gdlz check nim.gdlz", "gdlz check games/ --format json"},
      .run = run_check};
}

}  // namespace gdlz::cli
