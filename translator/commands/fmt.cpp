#include <filesystem>

#include "commands/commands.hpp"
#include "framework/batch.hpp"
#include "framework/files.hpp"
#include "framework/options.hpp"
#include "gdlz/editor.hpp"

namespace gdlz::cli {
namespace {

ExitCode run_fmt(const Arguments& arguments) {
  const ParseOptions options = read_parse_options(arguments);
  const bool only_checks = arguments.has("check");
  const auto work = [&](const Job& job, const Progress& /*progress*/, Outcome& outcome) {
    const Input input = read_input(job.input, options.limits);
    const std::string text = outcome.take(format(input, options));
    if (only_checks) {
      if (text == input.bytes) return;
      outcome.code = exit_wrong;
      outcome.output = input.name + '\n';
      outcome.note = "not in the canonical layout";
    } else if (job.input == "-" || !std::filesystem::is_regular_file(job.input)) {
      outcome.output = text;
    } else if (text != input.bytes) {
      write_file(job.input, text);
    }
  };
  // As with other formatters, a run in which all is well prints nothing.
  Arguments quiet = arguments;
  quiet.options.emplace("quiet", "");
  return run_batch(find_files(arguments, {".gdlz"}), quiet, {.work = work});
}

}  // namespace

Command fmt_command() {
  return {.name = "fmt",
          .operands = "FILE|FOLDER...",
          .max_operands = Command::many,
          .summary = "rewrite games in the canonical layout",
          .description =
              "Rewrites each file in place, and - to standard output. Only spaces and line breaks "
              "change: comments and the choice of signs stay. A file with errors is left as it is.",
          .options = {{.name = "check",
                       .help = "write nothing; list the files that would change, and exit with 1"},
                      jobs_option()},
          .examples = {"gdlz fmt nim.gdlz", "gdlz fmt --check games/", "gdlz fmt - < nim.gdlz"},
          .run = run_fmt};
}

}  // namespace gdlz::cli
