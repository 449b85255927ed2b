#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace gdlz::cli {

// Reads lines from standard input. On a terminal they can be edited, with history and completion.
// From a pipe or a file, each is echoed after its prompt.
class LineReader {
 public:
  // Gives the ways to go on from the start of a line: each begins with it.
  using Completer = std::function<std::vector<std::string>(const std::string& start)>;

  explicit LineReader(Completer complete);
  ~LineReader();

  // None at the end of the input, or after Ctrl-C.
  std::optional<std::string> read(const std::string& prompt);
  bool was_interrupted() const;

 private:
  struct Editor;
  std::unique_ptr<Editor> editor_;  // null unless both streams are a terminal
};

}  // namespace gdlz::cli
