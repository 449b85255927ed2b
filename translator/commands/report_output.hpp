#pragma once

#include <functional>
#include <string>

#include "framework/batch.hpp"
#include "gdlz/report.hpp"

// Writing reports, for `report` and `translate --report`.
namespace gdlz::cli {

// The name of the format that the file's extension stands for, such as "json"; or else "text".
std::string format_of_file(const std::string& path);
// "svg", which only a sweep has, gives text.
Report::Format report_format(const std::string& name);

Option max_subformulas_option();
std::uint64_t read_max_subformulas(const Arguments& arguments);

// A file with a row for each game of a library.
struct GameTable {
  std::string path;
  Report::Format format = Report::Format::text;
  std::function<Report(const Job&, Outcome&)> work;  // as in a Batch
};

// Runs the batch and writes the table. A game that failed has its error in its row.
ExitCode run_with_table(const Jobs& jobs, const Arguments& arguments, const GameTable& table);

}  // namespace gdlz::cli
