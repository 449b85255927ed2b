#pragma once

#include <functional>
#include <string>

#include "framework/command.hpp"
#include "framework/jobs.hpp"
#include "source/progress.hpp"

namespace gdlz::cli {

// What a job has to say. It prints nothing itself, so that jobs do not interleave.
struct Outcome {
  ExitCode code = exit_done;
  std::string output;    // for standard output
  std::string messages;  // for standard error, before the output
  std::string note;      // a few words for the closing table; the first error, if the job throws
};

struct Batch {
  // Runs on any thread. What it put in the outcome is kept when it throws.
  std::function<void(const Job&, const Progress&, Outcome&)> work;
  // Names the work on the terminal, such as "checking", if it passes its Progress to a search.
  std::string activity;
  // Each output is a JSON value. A library's become [{"file": ..., "result" or "error": ...}].
  bool json = false;
  // If given, sees each outcome in the jobs' order, on the calling thread, before it is printed.
  std::function<void(const Job&, const Outcome&)> collect;
};

// Runs the jobs on -j threads, and prints their outcomes in order. A library gets a progress bar
// on a terminal, and a closing table on standard error, which --quiet cuts down to the failures.
// Returns `exit_wrong` if any job did, or else the code of the first that failed.
ExitCode run_batch(const Jobs& jobs, const Arguments& arguments, const Batch& batch);

}  // namespace gdlz::cli
