#include "verify/census.hpp"

#include "commands/commands.hpp"
#include "framework/files.hpp"
#include "framework/options.hpp"
#include "framework/terminal.hpp"
#include "source/diagnostic.hpp"

namespace gdlz::cli {
namespace {

// Without a known extension the text decides: a game starts with a comment or a declaration.
bool is_rulesheet(const std::string& path, const Source& source) {
  if (names_rulesheet(path)) return true;
  if (has_extension(path, ".gdlz")) return false;
  const std::size_t first = source.text().find_first_not_of(" \t\n\f");
  return first != std::string::npos && (source.text()[first] == '(' || source.text()[first] == ';');
}

bool print_census(const Arguments& arguments, std::uint64_t depth) {
  const game::LoadOptions load = read_load_options(arguments);
  const SourcePtr source = read_source(arguments.operands[0], load.limits);
  const SearchMeter meter("counting");
  const verify::CensusOptions options{depth, load.limits, meter.progress()};
  if (is_rulesheet(arguments.operands[0], *source)) {
    if (!load.constants.empty() || load.bounds) {
      throw Error(Error::Kind::usage, "-D and --bounds do not apply to a KIF rulesheet");
    }
    return verify::census(source, options, print);
  }
  Diagnostics warnings;
  const game::Game game = game::load(source, load, &warnings);
  print_error(render(warnings));
  return verify::census(game, options, print);
}

ExitCode run_census(const Arguments& arguments) {
  if (print_census(arguments, parse_number(arguments.operands[1], "DEPTH"))) return exit_done;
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
          "long, and goals=count for those that end there. FILE is a .gdlz or a .kif file.",
      .options = with_game_options({}),
      .examples = {"gdlz census nim.gdlz 8", "gdlz census nim.kif 8"},
      .run = run_census};
}

}  // namespace gdlz::cli
