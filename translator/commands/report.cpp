#include <utility>

#include "commands/commands.hpp"
#include "commands/report_output.hpp"
#include "framework/batch.hpp"
#include "framework/files.hpp"
#include "framework/options.hpp"
#include "framework/terminal.hpp"
#include "gdlz/rulesheet.hpp"
#include "gdlz/sweep.hpp"

namespace gdlz::cli {
namespace {

struct ReportRequest {
  ParseOptions parse;
  ReportOptions report;
  std::optional<std::string> sweep;
  std::string output;
  std::string format;
};

ReportRequest read_report_request(const Arguments& arguments, const Jobs& jobs) {
  ReportRequest request{.parse = read_parse_options(arguments),
                        .report = {.formula = arguments.text("formula"),
                                   .max_subformulas = read_max_subformulas(arguments)},
                        .sweep = arguments.text("sweep"),
                        .output = arguments.text("output").value_or("-")};
  request.format = arguments.text("format").value_or(format_of_file(request.output));
  const auto play = arguments.text("path");
  if (jobs.is_library && (play || request.sweep)) {
    throw usage_error("--path and --sweep are for one game, but several are named");
  }
  if (request.format == "svg" && !request.sweep) {
    throw usage_error("--format svg draws the curves of a sweep", "add --sweep");
  }
  for (const Job& job : jobs.list) protect_input(job.input, request.output);
  if (play) {
    refuse_shared_input(jobs.list.front().input, *play);
    protect_input(*play, request.output);
    request.report.play = read_input(*play, request.parse.limits);
  }
  return request;
}

Report report_on(const Job& job, const ReportRequest& request, Outcome& outcome) {
  const Limits& limits = request.parse.limits;
  const Input input = read_input(job.input, limits);
  if (is_rulesheet(input, limits)) {
    const Rulesheet rulesheet = outcome.take(read_rulesheet(input, limits));
    return outcome.take(rulesheet.report(request.report, request.parse));
  }
  return outcome.take(outcome.take(parse(input, request.parse)).report(request.report));
}

std::string report_text(const Job& job, const ReportRequest& request, Outcome& outcome) {
  const Report::Format format = report_format(request.format);
  if (!request.sweep) return report_on(job, request, outcome).format(format);
  const Input input = read_input(job.input, request.parse.limits);
  const Sweep result = outcome.take(sweep(input, *request.sweep, request.parse, request.report));
  if (result.has_errors()) outcome.code = exit_wrong;
  return request.format == "svg" ? result.chart() : result.format(format);
}

ExitCode report_on_library(const Jobs& jobs, const Arguments& arguments,
                           const ReportRequest& request) {
  const auto work = [&](const Job& job, Outcome& outcome) {
    return report_on(job, request, outcome);
  };
  // The report is itself a table of the games, so the closing one need only list failures.
  Arguments quiet = arguments;
  quiet.options.emplace("quiet", "");
  return run_with_table(jobs, quiet, {request.output, report_format(request.format), work});
}

ExitCode run_report(const Arguments& arguments) {
  const Jobs jobs = find_games_or_rulesheets(arguments);
  const ReportRequest request = read_report_request(arguments, jobs);
  if (jobs.is_library) return report_on_library(jobs, arguments, request);
  const auto work = [&](const Job& job, const Progress& /*progress*/, Outcome& outcome) {
    OutputFile output(request.output);
    const std::string text = report_text(job, request, outcome);
    print_error(std::exchange(outcome.messages, ""));
    output.write(text);
    output.commit();
  };
  return run_batch(jobs, arguments, {.work = work});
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
          "rule, and gives the size of its KIF. A .kif or .gdl file is imported first. A folder or "
          "several files get a row for each game.",
      .options = with_game_options(
          {{.name = "format",
            .help = "how to write the report: by default as the extension of -o says, or as text; "
                    "svg is the chart of a sweep",
            .choices = {"text", "json", "csv", "html", "svg", "latex"}},
           {.name = "output",
            .letter = 'o',
            .value = "FILE",
            .help = "write the report there, and not to standard output"},
           {.name = "formula",
            .value = "FORMULA",
            .help = "count only this formula, over the game's signature"},
           {.name = "sweep",
            .value = "NAME=VALUES",
            .help =
                "vary a constant, or z_max with bounds=...: LO..HI, LO..HI by N or a comma list"},
           {.name = "path", .value = "PLAY", .help = "count the translation along this play"},
           max_subformulas_option(),
           jobs_option()}),
      .examples = {"gdlz report nim.gdlz", "gdlz report nim.gdlz --formula 'heap(1) < heap(2)'",
                   "gdlz report nim.gdlz --sweep bounds=5..50 -o nim.html",
                   "gdlz report nim.gdlz --path nim.play --format json",
                   "gdlz report games/ --format csv"},
      .run = run_report};
}

}  // namespace gdlz::cli
