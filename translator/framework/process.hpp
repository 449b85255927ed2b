#pragma once

#include <filesystem>
#include <functional>
#include <optional>

#include "framework/command.hpp"
#include "gdlz/limits.hpp"

// Signals and stacks: the state that belongs to the whole process.
namespace gdlz::cli {

// Makes a closed pipe, a closed standard stream and a file size limit into errors of the write,
// and fits malloc to a tight `ulimit -v`.
void prepare_process();

// Runs `work` on a stack that is deep enough for `limits`, which later threads get as well, while
// this thread waits for signals. A signal that ends the program removes temporary files first.
ExitCode supervise(const Limits& limits, const std::function<ExitCode()>& work);

// How many such stacks leave most of the address space free, which matters under `ulimit -v`.
std::size_t affordable_threads();

// The bytes that `ulimit -v` allows, if it is set.
std::optional<std::uint64_t> memory_limit();

// While one of these lives, the first Ctrl-C only asks the work to stop.
class Stoppable {
 public:
  Stoppable();
  ~Stoppable();
  Stoppable(const Stoppable&) = delete;
  Stoppable& operator=(const Stoppable&) = delete;
};

bool stop_requested();

// A new hidden file in `folder`, which is removed unless it was renamed, even on a signal.
class TemporaryFile {
 public:
  explicit TemporaryFile(const std::filesystem::path& folder);
  ~TemporaryFile();
  TemporaryFile(const TemporaryFile&) = delete;
  TemporaryFile& operator=(const TemporaryFile&) = delete;

  // For the caller to close. Negative, with errno set, when the file could not be made.
  int descriptor() const { return descriptor_; }
  // False, with errno set, when it fails.
  bool rename(const std::filesystem::path& target);

 private:
  std::filesystem::path path_;
  int descriptor_ = -1;
};

}  // namespace gdlz::cli
