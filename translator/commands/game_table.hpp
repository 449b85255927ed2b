#pragma once

#include <functional>
#include <span>
#include <string>

#include "framework/batch.hpp"
#include "report/table.hpp"

namespace gdlz::cli {

// A file with a row for each game of a library.
struct GameTable {
  std::string path;
  std::function<report::Report(const Job&, Outcome&)> work;  // as in a Batch
  std::function<std::string(std::span<const report::GameRow>)> text;
};

// Runs the batch and writes the table. A game that failed has its error in its row.
ExitCode run_with_table(const Jobs& jobs, const Arguments& arguments, const GameTable& table);

}  // namespace gdlz::cli
