#include "framework/program.hpp"

#include <fmt/format.h>

#include "framework/failure.hpp"
#include "framework/help.hpp"
#include "framework/options.hpp"
#include "framework/parse.hpp"
#include "framework/process.hpp"
#include "framework/terminal.hpp"

namespace gdlz::cli {
namespace {

ExitCode dispatch(const std::vector<Command>& commands, const std::vector<std::string>& words) {
  if (words.empty()) {
    print_error(program_help(commands));
    return exit_usage;
  }
  if (words[0] == "--help" || words[0] == "-h") {
    print(program_help(commands));
    return exit_done;
  }
  if (words[0] == "--version") {
    print("gdlz " GDLZ_VERSION "\n");
    return exit_done;
  }
  const Command& command = find_command(commands, words[0]);
  const Arguments arguments = parse_arguments(command, {words.begin() + 1, words.end()});
  if (arguments.has("help")) {
    print(command_help(command));
    return exit_done;
  }
  return supervise(read_limits(arguments), [&] { return command.run(arguments); });
}

}  // namespace

int run_program(std::vector<Command> (*commands)(), int argc, char** argv) noexcept {
  prepare_process();
  try {
    return dispatch(commands(), {argv + 1, argv + argc});
  } catch (...) {
    const Failure failure = current_failure();
    for (const Message& message : failure.messages) print_error(message.rendered);
    return failure.code;
  }
}

}  // namespace gdlz::cli
