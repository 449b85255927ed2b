#include "commands/game_table.hpp"

#include "framework/files.hpp"

namespace gdlz::cli {

ExitCode run_with_table(const Jobs& jobs, const Arguments& arguments, const GameTable& table) {
  OutputFile output(table.path);
  std::vector<report::GameRow> rows(jobs.list.size());
  const auto work = [&](const Job& job, const Progress& /*progress*/, Outcome& outcome) {
    rows[job.index] = report::game_row(job.input, table.work(job, outcome));
  };
  const auto collect = [&](const Job& job, const Outcome& outcome) {
    if (outcome.code == exit_done) return;
    rows[job.index] =
        report::failed_row(job.input, outcome.code == exit_stopped ? "stopped" : outcome.note);
  };
  const ExitCode code = run_batch(jobs, arguments, {.work = work, .collect = collect});
  output.write(table.text(rows));
  output.commit();
  return code;
}

}  // namespace gdlz::cli
