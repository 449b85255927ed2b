#pragma once

#include <string>
#include <string_view>

#include "framework/process.hpp"
#include "gdlz/progress.hpp"

namespace gdlz::cli {

// To standard output, at once. Throws a usage Failure when it cannot.
void print(std::string_view text);
// To standard error.
void print_error(std::string_view text);

// Writes all of `bytes`. False, with errno set, when it cannot.
bool write_all(int descriptor, std::string_view bytes);

// A line that the next status or the next print replaces. Shown only on a terminal.
void show_status(std::string_view line);

// While this lives, Ctrl-C stops the search that was given `progress()` and not the program, which
// later exits with `exit_stopped`. A long search shows its count of states after the label.
class SearchMeter {
 public:
  explicit SearchMeter(std::string label);
  ~SearchMeter();

  Progress progress() const;

 private:
  std::string label_;
  Stoppable stoppable_;
};

}  // namespace gdlz::cli
