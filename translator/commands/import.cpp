#include <fmt/format.h>

#include "commands/commands.hpp"
#include "framework/batch.hpp"
#include "framework/files.hpp"
#include "framework/options.hpp"
#include "gdlz/rulesheet.hpp"

namespace gdlz::cli {
namespace {

void import_file(const Job& job, const Limits& limits, const ImportOptions& options,
                 bool list_renamings, Outcome& outcome) {
  const Rulesheet rulesheet = outcome.take(read_rulesheet(read_input(job.input, limits), limits));
  const Import imported = outcome.take(rulesheet.to_gdlz(options));
  write_file(prepare_output(job), imported.text);

  outcome.note =
      fmt::format("{} bytes; {} renamed", imported.text.size(), imported.renamings.size());
  if (!list_renamings) return;
  for (const std::string& renaming : imported.renamings) {
    outcome.messages += fmt::format("{}: note: {}\n", outcome.file, renaming);
  }
}

ExitCode run_import(const Arguments& arguments) {
  Jobs jobs = find_jobs(arguments, rulesheet_extensions());
  assign_outputs(jobs, arguments, mirrored(".gdlz"));
  const Limits limits = read_limits(arguments);
  const ImportOptions options{.check = !arguments.has("no-check")};
  const bool list_renamings = !jobs.is_library && !arguments.has("quiet");
  const auto work = [&](const Job& job, const Progress& /*progress*/, Outcome& outcome) {
    import_file(job, limits, options, list_renamings, outcome);
  };
  return run_batch(jobs, arguments, {.work = work});
}

}  // namespace

Command import_command() {
  return {
      .name = "import",
      .operands = "FILE|FOLDER...",
      .max_operands = Command::many,
      .summary = "turn a KIF rulesheet into GDLZ",
      .description =
          "Turns GDL rulesheets into GDLZ, with their counters and tables as integers and "
          "arithmetic. Names that GDLZ does not allow are changed, and listed at the top of "
          "the file. The game is run beside the rulesheet before it is written. What GDLZ cannot "
          "express is refused with the line and the reason. A "
          "folder or several files are a library: its tree is mirrored under -o, and one "
          "refusal does not stop the others.",
      .options = {output_option(),
                  {.name = "no-check", .help = "do not run the game beside the rulesheet first"},
                  quiet_option(),
                  jobs_option()},
      .examples = {"gdlz import nim.kif -o nim.gdlz", "gdlz import rulesheets/ -o games/"},
      .run = run_import};
}

}  // namespace gdlz::cli
