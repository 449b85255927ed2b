#include "commands/commands.hpp"
#include "framework/batch.hpp"
#include "framework/options.hpp"
#include "source/diagnostic.hpp"

namespace gdlz::cli {
namespace {

ExitCode run_import(const Arguments& /*arguments*/) {
  throw Error(Error::Kind::usage, "import is not written yet");
}

}  // namespace

Command import_command() {
  return {.name = "import",
          .operands = "FILE|FOLDER...",
          .max_operands = Command::many,
          .summary = "turn a KIF rulesheet into GDLZ",
          .description =
              "Turns GDL rulesheets into GDLZ, with their counters and tables as integers and "
              "arithmetic.",
          .options = {output_option(), jobs_option()},
          .examples = {"gdlz import nim.kif -o nim.gdlz", "gdlz import rulesheets/ -o games/"},
          .run = run_import};
}

}  // namespace gdlz::cli
