#include "commands/commands.hpp"
#include "framework/batch.hpp"
#include "framework/options.hpp"
#include "source/diagnostic.hpp"

namespace gdlz::cli {
namespace {

ExitCode run_report(const Arguments& /*arguments*/) {
  throw Error(Error::Kind::usage, "report is not written yet");
}

}  // namespace

Command report_command() {
  return {
      .name = "report",
      .operands = "FILE|FOLDER...",
      .max_operands = Command::many,
      .summary = "measure how much a game grows in translation",
      .description =
          "Counts a game's subformulas and atoms before and after the paper's translation, rule by "
          "rule, and gives the size of its KIF. A .kif file is imported first.",
      .options = with_game_options(
          {{.name = "format",
            .help = "how to print the result (default text)",
            .choices = {"text", "json", "csv", "html"}},
           {.name = "formula",
            .value = "FORMULA",
            .help = "count only this formula, over the game's signature"},
           {.name = "sweep",
            .value = "NAME=VALUES",
            .help =
                "vary a constant, or z_max with bounds=...: LO..HI, LO..HI by N or a comma list"},
           {.name = "path", .value = "PLAY", .help = "count the translation along this play"},
           jobs_option()}),
      .examples = {"gdlz report nim.gdlz", "gdlz report nim.gdlz --formula 'heap(1) < heap(2)'",
                   "gdlz report nim.gdlz --sweep bounds=5..50 --format html > nim.html"},
      .run = run_report};
}

}  // namespace gdlz::cli
