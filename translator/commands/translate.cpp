#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "commands/commands.hpp"
#include "commands/ggp_layout.hpp"
#include "commands/report_output.hpp"
#include "commands/sweep_jobs.hpp"
#include "framework/batch.hpp"
#include "framework/files.hpp"
#include "framework/options.hpp"
#include "framework/terminal.hpp"

namespace gdlz::cli {
namespace {

struct TranslateRequest {
  ParseOptions parse;
  TranslateOptions translate;
  bool ggp_layout = false;
  bool summary = false;
  std::optional<std::string> report;
  Report::Format report_format = Report::Format::text;
  std::optional<GameFamily> family;  // of a sweep
};

struct Output {
  const char* name;
  TranslateOptions::Emit emit;
  const char* extension;
};

constexpr std::array outputs{Output{"kif", TranslateOptions::Emit::kif, ".kif"},
                             Output{"infix", TranslateOptions::Emit::infix, ".hrf"},
                             Output{"formulas", TranslateOptions::Emit::formulas, ".txt"},
                             Output{"latex", TranslateOptions::Emit::latex, ".tex"},
                             Output{"model", TranslateOptions::Emit::model, ".txt"},
                             Output{"dot", TranslateOptions::Emit::dot, ".dot"}};

std::vector<std::string> output_names() {
  std::vector<std::string> names;
  names.reserve(outputs.size());
  for (const Output& output : outputs) names.emplace_back(output.name);
  return names;
}

const Output& read_output(const Arguments& arguments) {
  const std::string name =
      arguments.text("emit").value_or(arguments.has("formula") ? "formulas" : "kif");
  return *std::ranges::find(outputs, name, &Output::name);
}

void refuse_if(bool wrong, const char* message, const char* hint = "") {
  if (wrong) throw usage_error(message, hint);
}

TranslateRequest read_translate_request(const Arguments& arguments, const Jobs& jobs) {
  TranslateRequest request{
      .parse = read_parse_options(arguments),
      .ggp_layout = arguments.text("layout") == "ggp",
      .summary = !jobs.is_library && !arguments.has("sweep") && !arguments.has("quiet"),
      .report = arguments.text("report")};
  request.report_format = report_format(format_of_file(request.report.value_or("")));
  TranslateOptions& options = request.translate;
  options.check = !arguments.has("no-check");
  options.encoding = read_encoding(arguments);
  if (arguments.text("tune") == "prover") options.tune = TranslateOptions::Tune::prover;
  if (arguments.text("tune") == "network") options.tune = TranslateOptions::Tune::network;
  options.skip_passes = arguments.texts("skip-pass");
  options.dump_after = arguments.texts("dump-after");
  options.emit = read_output(arguments).emit;
  options.formula = arguments.text("formula");
  options.max_subformulas = read_max_subformulas(arguments);
  refuse_if(options.formula && (options.emit == TranslateOptions::Emit::kif ||
                                options.emit == TranslateOptions::Emit::infix),
            "one formula is no rulesheet", "leave out --emit, or use --emit latex");
  if (request.summary) options.measure = TranslateOptions::Measure::quick;
  if (request.report) options.measure = TranslateOptions::Measure::full;
  options.for_server = request.ggp_layout;
  refuse_if(request.ggp_layout && options.emit != TranslateOptions::Emit::kif,
            "--layout ggp holds only KIF", "leave out --emit");
  if (const auto play = arguments.text("path")) {
    refuse_if(jobs.is_library, "--path is a play of one game, but several are named");
    refuse_shared_input(jobs.list.front().input, *play);
    protect_input(*play, arguments.text("output").value_or("-"));
    protect_input(*play, request.report.value_or("-"));
    options.play = read_input(*play, request.parse.limits);
  }
  return request;
}

std::string check_line(const Translation& translation, const TranslateOptions& options) {
  if (translation.verdict) return translation.verdict->text;
  return options.play ? "only the play was checked" : "not checked";
}

Translation translate_file(const Job& job, const TranslateRequest& request, bool own_report,
                           Outcome& outcome) {
  const Game game = outcome.take(
      request.family ? parse(request.family->input, request.family->members[job.index])
                     : parse(read_input(job.input, request.parse.limits), request.parse));

  std::optional<OutputFile> report_file;
  if (own_report) report_file.emplace(*request.report);
  std::optional<OutputFile> file;  // opened late, so that a wrong game leaves no folder behind
  const auto output = [&]() -> OutputFile& {
    return file ? *file : file.emplace(prepare_output(job));
  };
  TranslateOptions options = request.translate;
  options.sink = [&](std::string_view text) { output().write(text); };
  Translation translation = outcome.take(game.translate(options));
  outcome.messages += translation.dump;

  // The rulesheet replaces an older one only when all else is written.
  if (request.ggp_layout) write_ggp_files(job.output, game.title(), translation);
  if (report_file) {
    report_file->write(translation.report->format(request.report_format));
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
    return *translate_file(job, request, false, outcome).report;
  };
  return run_with_table(jobs, arguments, {*request.report, request.report_format, work});
}

ExitCode list_passes() {
  for (const PassInfo& pass : compact_passes())
    print(fmt::format("{:18}{}{}\n", pass.name, pass.purpose, pass.required ? " (required)" : ""));
  return exit_done;
}

ExitCode run_translate(const Arguments& arguments) {
  if (arguments.has("list-passes")) return list_passes();
  Jobs jobs = find_jobs(arguments, {".gdlz"});
  jobs.is_library |= arguments.text("layout") == "ggp";
  TranslateRequest request = read_translate_request(arguments, jobs);
  if (const auto values = arguments.text("sweep")) {
    protect_input(jobs.list.front().input, request.report.value_or("-"));
    request.family = split_by_sweep(jobs, *values, request.parse);
  }
  assign_outputs(jobs, arguments,
                 request.ggp_layout ? ggp_rulesheet : mirrored(read_output(arguments).extension));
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
           .help = "what to write: KIF (the default), infix GDL, the paper's formulas as text or "
                   "LaTeX, or its "
                   "model as text or as a graph for Graphviz",
           .choices = output_names()},
          {.name = "formula",
           .value = "FORMULA",
           .help = "list the translation of only this formula, over the game's signature"},
          {.name = "sweep",
           .value = "NAME=VALUES",
           .help = "write a file for each value of a constant, or of z_max with bounds=...: "
                   "LO..HI, LO..HI by N or a comma list"},
          {.name = "path", .value = "PLAY", .help = "translate along this one complete play"},
          {.name = "report",
           .value = "FILE",
           .help = "write the full report, or a row for each game of a library; .json, .csv, "
                   ".html and .tex choose the format"},
          max_subformulas_option(),
          {.name = "layout",
           .help = "tree (the default) mirrors the folders; ggp writes a folder for each game, "
                   "for ggp-base's local repository",
           .choices = {"tree", "ggp"}},
          {.name = "no-check", .help = "skip the search for faults"},
          {.name = "tune",
           .help = "the kind of player that the compact encoding is made fast in; both is the "
                   "default",
           .choices = {"both", "prover", "network"}},
          {.name = "list-passes",
           .help = "print the passes of the compact encoding, and translate nothing",
           .needs_no_operand = true},
          {.name = "dump-after",
           .value = "PASS",
           .help = "print the program after that pass on standard error; may be repeated",
           .repeats = true},
          {.name = "skip-pass",
           .value = "PASS",
           .help = "leave out an optimising pass; may be repeated",
           .repeats = true},
          quiet_option(),
          jobs_option(),
      }),
      .examples = {"gdlz translate nim.gdlz -o nim.kif",
                   "gdlz translate nim.gdlz -D k=3 -D 'gamma=[3,4,5]' --encoding expand",
                   "gdlz translate nim.gdlz --path nim.play --emit model",
                   "gdlz translate nim.gdlz --sweep bounds=5..9 --encoding paper -o family/",
                   "gdlz translate games/ -o rulesheets/ --report sizes.csv"},
      .run = run_translate};
}

}  // namespace gdlz::cli
