#include "framework/batch.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <deque>
#include <future>
#include <nlohmann/json.hpp>

#include "framework/failure.hpp"
#include "framework/files.hpp"
#include "framework/options.hpp"
#include "framework/terminal.hpp"
#include "framework/workers.hpp"

namespace gdlz::cli {
namespace {

// How far each thread may get ahead of the printing: it bounds the outcomes held in memory.
constexpr std::size_t jobs_ahead = 64;

void record_failure(const Failure& failure, bool in_library, Outcome& outcome) {
  outcome.code = failure.code;
  outcome.add(failure.messages, in_library);
  for (const Message& message : failure.messages) {
    if (message.level == Message::Level::error) outcome.errors.push_back(message);
  }
  const std::string first = outcome.errors.empty() ? "" : outcome.errors.front().text;
  outcome.note = first.substr(0, first.find('\n'));
}

Outcome attempt(const Jobs& jobs, const Job& job, const Batch& batch) {
  if (stop_requested()) return {.code = exit_stopped};
  Outcome outcome{.file = display_name(job.input)};
  try {
    std::optional<SearchMeter> meter;
    if (!batch.activity.empty()) meter.emplace(jobs.is_library ? "" : batch.activity);
    batch.work(job, meter ? meter->progress() : Progress{}, outcome);
    if (meter && outcome.code == exit_done && stop_requested()) outcome.code = exit_stopped;
  } catch (...) {
    record_failure(current_failure(), jobs.is_library, outcome);
  }
  return outcome;
}

std::string json_text(const nlohmann::ordered_json& value, int indent = -1) {
  return value.dump(indent, ' ', false, nlohmann::json::error_handler_t::replace);
}

nlohmann::ordered_json errors_json(const Outcome& outcome) {
  auto all = nlohmann::ordered_json::array();
  for (const Message& error : outcome.errors) {
    nlohmann::ordered_json one = {{"message", error.text}, {"hint", error.hint}};
    if (!error.file.empty()) {
      one.update({{"file", error.file},
                  {"line", error.line},
                  {"column", error.column},
                  {"end_line", error.end_line},
                  {"end_column", error.end_column}});
    }
    all.push_back(std::move(one));
  }
  return all;
}

std::string json_output(const Jobs& jobs, const Job& job, const Outcome& outcome) {
  const std::string& output = outcome.output;
  const std::string error = outcome.code == exit_stopped ? "stopped" : outcome.note;
  if (!jobs.is_library) {
    if (!output.empty()) return output;
    return json_text({{"file", job.input}, {"error", error}, {"errors", errors_json(outcome)}}, 2) +
           '\n';
  }
  const std::string value =
      output.empty() ? fmt::format(R"("error": {}, "errors": {})", json_text(error),
                                   json_text(errors_json(outcome)))
                     : "\"result\": " + output.substr(0, output.find_last_not_of('\n') + 1);
  return fmt::format("{}\n{{\"file\": {}, {}}}", job.index == 0 ? "[" : ",", json_text(job.input),
                     value);
}

void show_bar(std::size_t done, std::size_t total) {
  constexpr std::size_t width = 30;
  show_status(
      fmt::format("[{:<{}}] {}/{}", std::string(done * width / total, '#'), width, done, total));
}

int gravity(ExitCode code) {
  if (code == exit_internal) return 3;
  if (code == exit_wrong) return 2;
  return code == exit_done ? 0 : 1;
}

class ClosingTable {
 public:
  ClosingTable(const Jobs& jobs, bool failures_only) : failures_only_(failures_only) {
    for (const Job& job : jobs.list) {
      width_ = std::max(width_, std::min<std::size_t>(job.input.size(), 48));
    }
  }

  void add(const Job& job, const Outcome& outcome) {
    const bool stopped = outcome.code == exit_stopped;
    const bool failed = !stopped && outcome.code != exit_done;
    ++(stopped ? stopped_ : failed ? failed_ : done_);
    if (failed && gravity(outcome.code) > gravity(code_)) code_ = outcome.code;
    if (!failed && (failures_only_ || (stopped && outcome.note.empty()))) return;
    const char* const status = stopped ? "stopped" : failed ? "FAILED" : "ok";
    rows_ += fmt::format("{:<8}{:<{}}  {}", status, job.input, width_, outcome.note);
    rows_.erase(rows_.find_last_not_of(' ') + 1) += '\n';
  }

  void print() const {
    if (failures_only_ && failed_ + stopped_ == 0) return;
    print_error(rows_);
    print_error(fmt::format("{} ok, {} failed{}\n", done_, failed_,
                            stopped_ > 0 ? fmt::format(", {} stopped", stopped_) : ""));
  }

  ExitCode code() const { return code_; }

 private:
  bool failures_only_;
  std::size_t width_ = 0;
  std::string rows_;
  std::size_t done_ = 0;
  std::size_t failed_ = 0;
  std::size_t stopped_ = 0;
  ExitCode code_ = exit_done;
};

// Calls `finish` with each job's outcome, in order.
void run_in_pool(const Jobs& jobs, const Batch& batch, std::size_t threads,
                 const std::function<void(const Job&, Outcome)>& finish) {
  Workers workers(threads);
  std::deque<std::future<Outcome>> pending;
  auto next = jobs.list.begin();
  for (const Job& job : jobs.list) {
    for (; next != jobs.list.end() && pending.size() < threads * jobs_ahead; ++next) {
      const auto task = std::make_shared<std::packaged_task<Outcome()>>(
          [&, next] { return attempt(jobs, *next, batch); });
      pending.push_back(task->get_future());
      workers.post([task] { (*task)(); });
    }
    finish(job, pending.front().get());
    pending.pop_front();
  }
}

}  // namespace

void Outcome::add(const std::vector<Message>& more, bool name_all) {
  for (const Message& message : more) {
    const bool needs_name = name_all || message.level == Message::Level::warning;
    if (message.file.empty() && needs_name) messages += file + ": ";
    messages += message.rendered;
  }
}

ExitCode run_batch(const Jobs& jobs, const Arguments& arguments, const Batch& batch) {
  const std::size_t threads = std::min(read_jobs(arguments), jobs.list.size());
  const bool quiet = arguments.has("quiet");
  ClosingTable table(jobs, quiet);
  const auto finish = [&](const Job& job, Outcome outcome) {
    if (batch.collect) batch.collect(job, outcome);
    table.add(job, outcome);
    if (batch.json) outcome.output = json_output(jobs, job, outcome);
    print_error(outcome.messages);
    if (!outcome.output.empty()) print(outcome.output);
    if (jobs.is_library && !quiet) show_bar(job.index + 1, jobs.list.size());
  };
  if (!jobs.is_library) {
    finish(jobs.list.front(), attempt(jobs, jobs.list.front(), batch));
    return table.code();
  }
  const Stoppable stoppable;
  if (!quiet) show_bar(0, jobs.list.size());
  run_in_pool(jobs, batch, threads, finish);
  if (batch.json) print("\n]\n");
  table.print();
  return table.code();
}

}  // namespace gdlz::cli
