#include "commands/commands.hpp"
#include "framework/batch.hpp"
#include "framework/options.hpp"
#include "source/diagnostic.hpp"

namespace gdlz::cli {
namespace {

ExitCode run_census(const Arguments& /*arguments*/) {
  throw Error(Error::Kind::usage, "census is not written yet");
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
