#include "commands/report_output.hpp"

#include <fmt/format.h>

#include "framework/files.hpp"

namespace gdlz::cli {

std::string format_of_file(const std::string& path) {
  for (const char* format : {"json", "csv", "html", "svg"}) {
    if (has_extension(path, std::string(".") + format)) return format;
  }
  if (has_extension(path, ".tex")) return "latex";
  return has_extension(path, ".htm") ? "html" : "text";
}

Report::Format report_format(const std::string& name) {
  if (name == "json") return Report::Format::json;
  if (name == "csv") return Report::Format::csv;
  if (name == "latex") return Report::Format::latex;
  return name == "html" ? Report::Format::html : Report::Format::text;
}

Option max_subformulas_option() {
  return {.name = "max-subformulas",
          .value = "N",
          .help = fmt::format(
              "count up to N subformulas exactly, and give bounds for more (default {})",
              default_max_subformulas)};
}

std::uint64_t read_max_subformulas(const Arguments& arguments) {
  return arguments.number("max-subformulas", 1).value_or(default_max_subformulas);
}

ExitCode run_with_table(const Jobs& jobs, const Arguments& arguments, const GameTable& table) {
  OutputFile output(table.path);
  ReportTable rows(jobs.list.size());
  const auto work = [&](const Job& job, const Progress& /*progress*/, Outcome& outcome) {
    rows.set(job.index, job.input, table.work(job, outcome));
  };
  const auto collect = [&](const Job& job, const Outcome& outcome) {
    if (outcome.code == exit_done) return;
    rows.set_failed(job.index, job.input, outcome.code == exit_stopped ? "stopped" : outcome.note);
  };
  const ExitCode code = run_batch(jobs, arguments, {.work = work, .collect = collect});
  output.write(rows.format(table.format));
  output.commit();
  return code;
}

}  // namespace gdlz::cli
