#pragma once

#include <functional>
#include <string>

#include "framework/command.hpp"
#include "framework/failure.hpp"
#include "framework/jobs.hpp"
#include "gdlz/progress.hpp"

namespace gdlz::cli {

// What a job has to say. It prints nothing itself, so that jobs do not interleave.
struct Outcome {
  ExitCode code = exit_done;
  std::string output;    // for standard output
  std::string messages;  // for standard error, before the output
  std::string note;      // a few words for the closing table; the first error, if the job throws
  std::string file;      // the job's, for messages that have no place of their own
  std::vector<Message> errors;  // that the job threw

  // The result's value, with its warnings kept. If it has none, its messages are thrown.
  template <class T>
  T take(Result<T> result) {
    if (result) add(result.messages, false);
    return value_of(std::move(result));
  }
  // Warnings always name the file, and other messages if `name_all`.
  void add(const std::vector<Message>& more, bool name_all);
};

struct Batch {
  // Runs on any thread. What it put in the outcome is kept when it throws.
  std::function<void(const Job&, const Progress&, Outcome&)> work;
  // Names the work on the terminal, such as "checking", if it passes its Progress to a search.
  std::string activity;
  // Each output is a JSON value. A library's become [{"file": ..., "result": ...}]. A job that
  // throws gives {"file": ..., "error": ..., "errors": [...]}, in a library or alone.
  bool json = false;
  // If given, sees each outcome in the jobs' order, on the calling thread, before it is printed.
  std::function<void(const Job&, const Outcome&)> collect;
};

// Runs the jobs on -j threads, and prints their outcomes in order. A library gets a progress bar
// on a terminal, and a closing table on standard error, which --quiet cuts down to the failures.
// Returns `exit_internal` or `exit_wrong` if any job did, or else the code of the first that
// failed.
ExitCode run_batch(const Jobs& jobs, const Arguments& arguments, const Batch& batch);

}  // namespace gdlz::cli
