#include "verify/verify.hpp"

#include <fmt/format.h>

#include "commands/commands.hpp"
#include "framework/batch.hpp"
#include "framework/files.hpp"
#include "framework/options.hpp"

namespace gdlz::cli {
namespace {

verify::Options read_verify_options(const Arguments& arguments) {
  verify::Options options{.limits = read_limits(arguments)};
  // Whoever names a number of states means it, however long they take.
  if (arguments.has("max-states")) options.search_steps = UINT64_MAX;
  options.random_plays = arguments.number("plays");
  options.seed = arguments.number("seed").value_or(options.seed);
  return options;
}

void tell_result(const std::string& subject, const game::Game& game, const verify::Result& result,
                 Outcome& outcome) {
  outcome.output += fmt::format("{}: {}", subject, verify::describe(game, result));
  if (result.fault) outcome.messages += render(explore::diagnose(game, *result.fault));
  if (outcome.code == exit_done) outcome.note = verify::verdict(result);
  if (!result.agrees()) outcome.code = exit_wrong;
}

SourcePtr read_other_rulesheet(const Arguments& arguments, const Jobs& jobs) {
  const auto path = arguments.text("against");
  if (!path) return nullptr;
  if (jobs.is_library) {
    throw Error(Error::Kind::usage,
                "--against is the rulesheet of one game, but several are named");
  }
  refuse_shared_input(jobs.list.front().input, *path);
  return read_source(*path, read_limits(arguments));
}

ExitCode run_verify(const Arguments& arguments) {
  const Jobs jobs = find_jobs(arguments, {".gdlz"});
  const game::LoadOptions load = read_load_options(arguments);
  const verify::Options shared_options = read_verify_options(arguments);
  const SourcePtr other = read_other_rulesheet(arguments, jobs);
  const auto work = [&](const Job& job, const Progress& progress, Outcome& outcome) {
    const game::Game game = load_game(job.input, load, &outcome.messages);
    const std::string name = display_name(job.input);
    verify::Options options = shared_options;
    options.progress = progress;
    if (other) {
      tell_result(fmt::format("{} and {}", name, other->name()), game,
                  verify::verify_against(game, other, options), outcome);
      if (!arguments.has("encoding")) return;
    }
    const SourcePtr translation = verify::translation_text(game, read_encode_options(arguments));
    tell_result(
        fmt::format("{} and its {} KIF", name, arguments.text("encoding").value_or("compact")),
        game, verify::verify_translation(game, translation, options), outcome);
  };
  return run_batch(jobs, arguments, {.work = work, .activity = "verifying"});
}

}  // namespace

Command verify_command() {
  return {.name = "verify",
          .operands = "FILE|FOLDER...",
          .max_operands = Command::many,
          .summary = "prove that the KIF is the same game as its source",
          .description =
              "Writes the KIF, reads that text back, and runs it in step with the source: the same "
              "terminal states, the same goals in them, and the same legal moves in all others. It "
              "searches breadth-first for some seconds, or as far as --max-states says, and then "
              "plays at random. It says whether that was exhaustive. A difference gives exit code "
              "1 and a shortest play.",
          .options = with_game_options(
              {encoding_option(),
               {.name = "against",
                .value = "OTHER.kif",
                .help = "compare with this rulesheet instead, matching roles by order and moves by "
                        "their text"},
               {.name = "plays",
                .value = "N",
                .help = "make N random plays if the search is not exhaustive (default: for a "
                        "second or two)"},
               {.name = "seed", .value = "N", .help = "choose other random plays (default 1)"},
               jobs_option()}),
          .examples = {"gdlz verify nim.gdlz", "gdlz verify nim.gdlz --against other.kif"},
          .run = run_verify};
}

}  // namespace gdlz::cli
