#include <fmt/format.h>

#include "commands/commands.hpp"
#include "commands/game_table.hpp"
#include "commands/ggp_layout.hpp"
#include "commands/report_format.hpp"
#include "framework/batch.hpp"
#include "framework/failure.hpp"
#include "framework/files.hpp"
#include "framework/options.hpp"
#include "gdlz/gdlz.hpp"
#include "report/table.hpp"

namespace gdlz::cli {
namespace {

struct TranslateRequest {
  ParseOptions parse;
  TranslateOptions translate;
  bool ggp_layout = false;
  bool summary = false;
  std::optional<std::string> report;
};

void refuse_if(bool wrong, const char* message, const char* hint = "") {
  if (wrong) throw Error(Error::Kind::usage, message, hint);
}

Input read_input(const std::string& path, const Limits& limits) {
  return {display_name(path), read_bytes(path, limits)};
}

TranslateRequest read_translate_request(const Arguments& arguments, const Jobs& jobs) {
  const game::LoadOptions load = read_load_options(arguments);
  TranslateRequest request{.parse = {load.constants, load.bounds, load.limits},
                           .ggp_layout = arguments.text("layout") == "ggp",
                           .summary = !jobs.is_library && !arguments.has("quiet"),
                           .report = arguments.text("report")};
  TranslateOptions& options = request.translate;
  options.check = !arguments.has("no-check");
  if (arguments.text("encoding") == "expand") options.encoding = TranslateOptions::Encoding::expand;
  if (arguments.text("emit") == "formulas") options.emit = TranslateOptions::Emit::formulas;
  if (arguments.text("emit") == "model") options.emit = TranslateOptions::Emit::model;
  if (request.summary) options.measure = TranslateOptions::Measure::quick;
  if (request.report) options.measure = TranslateOptions::Measure::full;
  refuse_if(request.ggp_layout && options.emit != TranslateOptions::Emit::kif,
            "--layout ggp holds only KIF", "leave out --emit");
  if (const auto play = arguments.text("path")) {
    refuse_if(jobs.is_library, "--path is a play of one game, but several are named");
    refuse_shared_input(jobs.list.front().input, *play);
    protect_input(*play, arguments.text("output").value_or("-"));
    protect_input(*play, request.report.value_or("-"));
    options.play = read_input(*play, load.limits);
  }
  return request;
}

template <class T>
T value_or_throw(Result<T> result, Outcome& outcome) {
  if (!result) throw Failure{static_cast<ExitCode>(result.status), std::move(result.messages)};
  outcome.messages += result.rendered();
  return std::move(*result.value);
}

std::string check_line(const Translation& translation, const TranslateOptions& options) {
  if (translation.verdict) return translation.verdict->text;
  return options.play ? "only the play was checked" : "not checked";
}

Translation translate_file(const Job& job, const TranslateRequest& request, bool own_report,
                           Outcome& outcome) {
  const Game game =
      value_or_throw(parse(read_input(job.input, request.parse.limits), request.parse), outcome);

  std::optional<OutputFile> report_file;
  if (own_report) report_file.emplace(*request.report);
  std::optional<OutputFile> file;  // opened late, so that a wrong game leaves no folder behind
  const auto output = [&]() -> OutputFile& {
    return file ? *file : file.emplace(prepare_output(job));
  };
  TranslateOptions options = request.translate;
  options.sink = [&](std::string_view text) { output().write(text); };
  Translation translation = value_or_throw(game.translate(options), outcome);

  // The rulesheet replaces an older one only when all else is written.
  if (request.ggp_layout) write_ggp_metadata(job.output, game.title());
  if (report_file) {
    report_file->write(written(translation.report->details(), format_of_file(*request.report)));
    report_file->commit();
  }
  output().commit();

  const std::string checked = check_line(translation, options);
  outcome.note = fmt::format("{} bytes; {}", translation.bytes, checked);
  if (request.summary) {
    outcome.messages += translation.report->format(Report::Format::summary);
    outcome.messages += fmt::format("check: {}\n", checked);
  }
  return translation;
}

ExitCode translate_with_table(const Jobs& jobs, const Arguments& arguments,
                              const TranslateRequest& request) {
  const auto work = [&](const Job& job, Outcome& outcome) {
    return translate_file(job, request, false, outcome).report->details();
  };
  const auto text = [&](std::span<const report::GameRow> rows) {
    return written(rows, format_of_file(*request.report));
  };
  return run_with_table(jobs, arguments, {*request.report, work, text});
}

ExitCode run_translate(const Arguments& arguments) {
  Jobs jobs = find_jobs(arguments, {".gdlz"});
  jobs.is_library |= arguments.text("layout") == "ggp";
  const TranslateRequest request = read_translate_request(arguments, jobs);
  const bool kif = request.translate.emit == TranslateOptions::Emit::kif;
  assign_outputs(jobs, arguments,
                 request.ggp_layout ? ggp_rulesheet : mirrored(kif ? ".kif" : ".txt"));
  if (request.report) {
    for (const Job& job : jobs.list) {
      protect_input(job.input, *request.report);
      refuse_if(same_output(job.output, *request.report),
                "the report and the translation would go to the same place");
    }
    if (jobs.is_library) return translate_with_table(jobs, arguments, request);
  }
  const auto work = [&](const Job& job, const Progress& /*progress*/, Outcome& outcome) {
    translate_file(job, request, request.report.has_value(), outcome);
  };
  return run_batch(jobs, arguments, {.work = work});
}

}  // namespace

Command translate_command() {
  return {
      .name = "translate",
      .operands = "FILE|FOLDER...",
      .max_operands = Command::many,
      .summary = "turn a game, or a library of games, into KIF",
      .description =
          "Writes a game as a KIF rulesheet, and a summary of its growth on standard error. A "
          "short search for faults comes first, and a game with a fault is refused. A folder or "
          "several files are a library: its tree is mirrored under -o, and one wrong game does not "
          "stop the others.",
      .options = with_game_options({
          output_option(),
          encoding_option(),
          {.name = "emit",
           .help =
               "what to write: KIF (the default), the paper's formulas, or with --path its model",
           .choices = {"kif", "formulas", "model"}},
          {.name = "path", .value = "PLAY", .help = "translate along this one complete play"},
          {.name = "report",
           .value = "FILE",
           .help = "write the full report, or a row for each game of a library; .json, .csv and "
                   ".html choose the format"},
          {.name = "layout",
           .help = "tree (the default) mirrors the folders; ggp writes a folder for each game, "
                   "for ggp-base's local repository",
           .choices = {"tree", "ggp"}},
          {.name = "no-check", .help = "skip the search for faults"},
          quiet_option(),
          jobs_option(),
      }),
      .examples = {"gdlz translate nim.gdlz -o nim.kif",
                   "gdlz translate nim.gdlz -D k=3 -D 'gamma=[3,4,5]' --encoding expand",
                   "gdlz translate nim.gdlz --path nim.play --emit model",
                   "gdlz translate games/ -o rulesheets/ --report sizes.csv"},
      .run = run_translate};
}

}  // namespace gdlz::cli
