#include "commands/commands.hpp"
#include "framework/failure.hpp"
#include "framework/files.hpp"
#include "framework/options.hpp"
#include "framework/terminal.hpp"
#include "gdlz/rulesheet.hpp"

namespace gdlz::cli {
namespace {

Result<Census> take_census(const Arguments& arguments) {
  const CensusOptions options{.depth = parse_number(arguments.operands[1], "DEPTH"),
                              .sink = print,
                              .views = arguments.has("views")};
  const ParseOptions reading = read_parse_options(arguments);
  const Input input = read_input(arguments.operands[0], reading.limits);
  const SearchMeter meter("counting");
  if (!is_rulesheet(input, reading.limits)) {
    return load_game(input, reading).census(options, meter.progress());
  }
  refuse_game_options(reading);
  return value_of(read_rulesheet(input, reading.limits)).census(options, meter.progress());
}

ExitCode run_census(const Arguments& arguments) {
  if (value_of(take_census(arguments)).complete) return exit_done;
  print_error("interrupted: the lines so far are right, but longer plays were not counted\n");
  return exit_stopped;
}

}  // namespace

Command census_command() {
  return {
      .name = "census",
      .operands = "FILE DEPTH",
      .min_operands = 2,
      .max_operands = 2,
      .summary = "count the plays of each length, and their goals",
      .description =
          "Prints a line for each play length up to DEPTH: the length, the number of plays that "
          "long, and goals=count for those that end there. FILE is a game or a rulesheet.",
      .options = with_game_options(
          {{.name = "views",
            .help = "print for each length how many different views each agent can have"}}),
      .examples = {"gdlz census nim.gdlz 8", "gdlz census nim.kif 8",
                   "gdlz census kuhn.gdlz 4 --views"},
      .run = run_census};
}

}  // namespace gdlz::cli
