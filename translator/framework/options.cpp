#include "framework/options.hpp"

#include <fmt/format.h>
#include <sched.h>

#include <array>
#include <boost/algorithm/string/trim.hpp>

#include "framework/failure.hpp"
#include "framework/files.hpp"
#include "gdlz/text.hpp"

namespace gdlz::cli {
namespace {

struct LimitOption {
  const char* name;
  std::uint64_t Limits::*field;
  const char* help;
};

constexpr std::array limit_table = {
    LimitOption{"max-bytes", &Limits::max_bytes, "bytes in an input file"},
    LimitOption{"max-nesting", &Limits::max_nesting, "depth of a formula or a term"},
    LimitOption{"max-instances", &Limits::max_instances, "instances of a family or a rule"},
    LimitOption{"max-rules", &Limits::max_rules, "rules in a translation"},
    LimitOption{"max-states", &Limits::max_states, "states that a search keeps"},
};

std::pair<std::string, std::string> parse_constant(const std::string& text) {
  const std::size_t equals = text.find('=');
  if (equals == std::string::npos || equals == 0) {
    throw usage_error(fmt::format("-D needs NAME=VALUE, not '{}'", text),
                      "for example, -D k=4 or -D 'gamma=[3,5]'");
  }
  return {boost::trim_copy(text.substr(0, equals)), boost::trim_copy(text.substr(equals + 1))};
}

std::pair<std::int64_t, std::int64_t> parse_bounds(const std::string& text) {
  if (const std::size_t dots = text.find(".."); dots != std::string::npos) {
    const auto low = parse_integer(text.substr(0, dots));
    const auto high = parse_integer(text.substr(dots + 2));
    if (low && high && *low <= *high) return {*low, *high};
  }
  throw usage_error(fmt::format("--bounds needs two integers LO..HI with LO <= HI, not '{}'", text),
                    "for example, --bounds -3..10");
}

// Unlike the machine's total, this follows taskset and a cluster's allocation.
std::size_t usable_cores() {
  cpu_set_t cores;
  return sched_getaffinity(0, sizeof cores, &cores) == 0 ? CPU_COUNT(&cores) : 1;
}

}  // namespace

std::vector<Option> limit_options() {
  std::vector<Option> options;
  options.reserve(limit_table.size());
  for (const LimitOption& limit : limit_table) {
    options.push_back({.name = limit.name,
                       .value = "N",
                       .help = fmt::format("{} (default {})", limit.help, Limits{}.*limit.field)});
  }
  return options;
}

Limits read_limits(const Arguments& arguments) {
  Limits limits;
  for (const LimitOption& limit : limit_table) {
    if (const auto value = arguments.number(limit.name, 1)) limits.*limit.field = *value;
  }
  return limits;
}

std::vector<Option> with_game_options(std::vector<Option> own) {
  own.push_back({.name = "define",
                 .letter = 'D',
                 .value = "NAME=VALUE",
                 .help = "replace a constant of the game; may be repeated",
                 .repeats = true});
  own.push_back({.name = "bounds", .value = "LO..HI", .help = "replace the game's bounds"});
  return own;
}

ParseOptions read_parse_options(const Arguments& arguments) {
  const Limits limits = read_limits(arguments);
  ParseOptions options{
      .limits = limits,
      .read_file = [limits](const std::string& path) { return read_included_file(path, limits); },
      .canonical_path = canonical_path};
  for (const std::string& text : arguments.texts("define")) {
    options.constants.push_back(parse_constant(text));
  }
  if (const auto bounds = arguments.text("bounds")) options.bounds = parse_bounds(*bounds);
  return options;
}

void refuse_game_options(const ParseOptions& options) {
  if (options.constants.empty() && !options.bounds) return;
  throw usage_error("-D and --bounds do not apply to a KIF rulesheet");
}

Option encoding_option() {
  return {.name = "encoding",
          .help =
              "compact (the default) is small and plays fast; expand is ground and simplified; "
              "paper is the paper's formulas as they are, which report counts",
          .choices = {"compact", "expand", "paper"}};
}

TranslateOptions::Encoding read_encoding(const Arguments& arguments) {
  using enum TranslateOptions::Encoding;
  const auto name = arguments.text("encoding");
  return name == "expand" ? expand : name == "paper" ? paper : compact;
}

Option quiet_option() {
  return {.name = "quiet", .letter = 'q', .help = "print only warnings and errors"};
}

Option jobs_option() {
  return {.name = "jobs",
          .letter = 'j',
          .value = "N",
          .help = "work on N files at once (default: one for each core)"};
}

std::size_t read_jobs(const Arguments& arguments) {
  return arguments.number("jobs", 1).value_or(usable_cores());
}

}  // namespace gdlz::cli
