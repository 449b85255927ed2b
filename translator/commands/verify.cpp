#include "commands/commands.hpp"
#include "framework/batch.hpp"
#include "framework/options.hpp"
#include "source/diagnostic.hpp"

namespace gdlz::cli {
namespace {

ExitCode run_verify(const Arguments& /*arguments*/) {
  throw Error(Error::Kind::usage, "verify is not written yet");
}

}  // namespace

Command verify_command() {
  return {
      .name = "verify",
      .operands = "FILE|FOLDER...",
      .max_operands = Command::many,
      .summary = "prove that the KIF is the same game as its source",
      .description =
          "Writes the KIF, reads that text back, and runs it in step with the source. A difference "
          "gives exit code 1 and a shortest play.",
      .options = with_game_options(
          {encoding_option(),
           {.name = "against", .value = "OTHER.kif", .help = "compare with this rulesheet instead"},
           jobs_option()}),
      .examples = {"gdlz verify nim.gdlz", "gdlz verify nim.gdlz --against other.kif"},
      .run = run_verify};
}

}  // namespace gdlz::cli
