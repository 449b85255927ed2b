#include "report/report.hpp"

#include <algorithm>
#include <utility>

#include "commands/commands.hpp"
#include "commands/game_table.hpp"
#include "commands/report_format.hpp"
#include "framework/batch.hpp"
#include "framework/files.hpp"
#include "framework/options.hpp"
#include "framework/terminal.hpp"
#include "import/import.hpp"
#include "path/path.hpp"
#include "report/sweep.hpp"
#include "report/table.hpp"

namespace gdlz::cli {
namespace {

struct ReportRequest {
  game::LoadOptions load;
  report::Question question;
  std::optional<std::string> sweep;
  std::string output;
  std::string format;
};

ReportRequest read_report_request(const Arguments& arguments, const Jobs& jobs) {
  ReportRequest request{.load = read_load_options(arguments),
                        .sweep = arguments.text("sweep"),
                        .output = arguments.text("output").value_or("-")};
  request.format = arguments.text("format").value_or(format_of_file(request.output));
  const Limits& limits = request.question.limits = request.load.limits;
  const auto play = arguments.text("path");
  if (jobs.is_library && (play || request.sweep)) {
    throw Error(Error::Kind::usage, "--path and --sweep are for one game, but several are named");
  }
  if (request.format == "svg" && !request.sweep) {
    throw Error(Error::Kind::usage, "--format svg draws the curves of a sweep", "add --sweep");
  }
  for (const Job& job : jobs.list) protect_input(job.input, request.output);
  if (play) {
    refuse_shared_input(jobs.list.front().input, *play);
    protect_input(*play, request.output);
    request.question.play = read_source(*play, limits);
  }
  if (const auto formula = arguments.text("formula")) {
    request.question.formula = decode("--formula", *formula, limits);
  }
  return request;
}

// A folder stands for its games, or for its rulesheets if it has no game.
Jobs find_games(const Arguments& arguments) {
  Jobs jobs = find_jobs(arguments, {".gdlz", ".kif"});
  const auto is_rulesheet = [](const Job& job) { return names_rulesheet(job.input); };
  if (std::ranges::all_of(jobs.list, is_rulesheet)) return jobs;
  std::erase_if(jobs.list, [&](const Job& job) {
    return is_rulesheet(job) && std::ranges::count(arguments.operands, job.input) == 0;
  });
  for (std::size_t i = 0; i < jobs.list.size(); ++i) jobs.list[i].index = i;
  return jobs;
}

// A game's text, which for a rulesheet is that of its import.
struct GameText {
  SourcePtr source;
  std::optional<report::KifSize> original;
};

GameText read_game_text(const std::string& file, const Limits& limits) {
  const SourcePtr source = read_source(file, limits);
  if (!names_rulesheet(file)) return {source};
  const import::Imported imported = import::import_rulesheet(source, limits);
  return {std::make_shared<const Source>(source->name() + ", imported", imported.text),
          report::original_size(source, limits)};
}

report::Report report_on(const Job& job, const ReportRequest& request, Outcome& outcome) {
  const report::Question& question = request.question;
  const GameText text = read_game_text(job.input, question.limits);
  Diagnostics warnings;
  game::Game game = game::load(text.source, request.load, text.original ? nullptr : &warnings);
  outcome.messages += render(warnings);
  if (question.play) {
    outcome.messages += render(path::false_assertions(game, question.play, question.limits));
  }
  report::Report result = report::answer(std::move(game), question);
  result.file = display_name(job.input);
  if (text.original && !question.formula) result.kif.insert(result.kif.begin(), *text.original);
  return result;
}

std::string sweep_text(const Job& job, const ReportRequest& request, Outcome& outcome) {
  const SourcePtr source = read_game_text(job.input, request.load.limits).source;
  const report::Sweep sweep = report::sweep(source, request.load, request.question, *request.sweep);
  outcome.messages += render(sweep.errors);
  if (!sweep.errors.empty()) outcome.code = exit_wrong;
  return request.format == "svg" ? report::to_svg(sweep) : written(sweep, request.format);
}

ExitCode report_on_library(const Jobs& jobs, const Arguments& arguments,
                           const ReportRequest& request) {
  const auto work = [&](const Job& job, Outcome& outcome) {
    return report_on(job, request, outcome);
  };
  const auto text = [&](std::span<const report::GameRow> rows) {
    return written(rows, request.format);
  };
  // The report is itself a table of the games, so the closing one need only list failures.
  Arguments quiet = arguments;
  quiet.options.emplace("quiet", "");
  return run_with_table(jobs, quiet, {request.output, work, text});
}

ExitCode run_report(const Arguments& arguments) {
  const Jobs jobs = find_games(arguments);
  const ReportRequest request = read_report_request(arguments, jobs);
  if (jobs.is_library) return report_on_library(jobs, arguments, request);
  const auto work = [&](const Job& job, const Progress& /*progress*/, Outcome& outcome) {
    OutputFile output(request.output);
    const std::string text = request.sweep
                                 ? sweep_text(job, request, outcome)
                                 : written(report_on(job, request, outcome), request.format);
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
          "several "
          "files get a row for each game.",
      .options = with_game_options(
          {{.name = "format",
            .help = "how to write the report: by default as the extension of -o says, or as text; "
                    "svg is the chart of a sweep",
            .choices = {"text", "json", "csv", "html", "svg"}},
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
           jobs_option()}),
      .examples = {"gdlz report nim.gdlz", "gdlz report nim.gdlz --formula 'heap(1) < heap(2)'",
                   "gdlz report nim.gdlz --sweep bounds=5..50 -o nim.html",
                   "gdlz report nim.gdlz --path nim.play --format json",
                   "gdlz report games/ --format csv"},
      .run = run_report};
}

}  // namespace gdlz::cli
