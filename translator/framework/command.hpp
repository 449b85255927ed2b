#pragma once

#include <cstdint>
#include <limits>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace gdlz::cli {

// All but the last agree with Status.
enum ExitCode {
  exit_done = 0,
  exit_wrong = 1,
  exit_usage = 2,
  exit_limit = 3,
  exit_internal = 70,
  exit_stopped = 130
};

struct Option {
  std::string name;   // without the dashes
  char letter = 0;    // for a short form
  std::string value;  // what help calls the value, such as "FILE"; empty for a flag or a choice
  std::string help;
  std::vector<std::string> choices;  // the only values allowed, if any
  bool repeats = false;
  bool needs_no_operand = false;

  bool takes_value() const { return !value.empty() || !choices.empty(); }
};

// A parsed command line. Options go by their long names.
struct Arguments {
  std::vector<std::string> operands;
  std::multimap<std::string, std::string, std::less<>> options;

  bool has(std::string_view name) const { return options.contains(name); }
  std::optional<std::string> text(std::string_view name) const;
  std::vector<std::string> texts(std::string_view name) const;
  // Throws a usage Failure unless the value is a whole number of at least `least`.
  std::optional<std::uint64_t> number(std::string_view name, std::uint64_t least = 0) const;
};

// Parsing, --help, the man page and bash completion are all made from this.
struct Command {
  static constexpr std::size_t many = std::numeric_limits<std::size_t>::max();

  std::string name;
  std::string operands;  // as in the usage line: "FILE [PLAY]"
  std::size_t min_operands = 1;
  std::size_t max_operands = 1;
  std::string summary;  // one line, with no full stop
  std::string description;
  std::vector<Option> options;  // every command takes --help and the limits as well
  std::vector<std::string> examples;
  ExitCode (*run)(const Arguments&) = nullptr;  // may throw a Failure
};

// Throws a usage Failure, which calls the text `what`, unless it is a whole number >= `least`.
std::uint64_t parse_number(std::string_view text, std::string_view what, std::uint64_t least = 0);

}  // namespace gdlz::cli
