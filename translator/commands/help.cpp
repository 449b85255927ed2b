#include "framework/help.hpp"

#include "commands/commands.hpp"
#include "framework/parse.hpp"
#include "framework/terminal.hpp"

namespace gdlz::cli {
namespace {

ExitCode run_help(const Arguments& arguments) {
  const std::vector<Command> commands = all_commands();
  if (arguments.text("format") == "man") {
    print(man_page(commands));
  } else if (arguments.text("format") == "bash") {
    print(bash_completion(commands));
  } else if (arguments.operands.empty()) {
    print(program_help(commands));
  } else {
    print(command_help(find_command(commands, arguments.operands.front())));
  }
  return exit_done;
}

}  // namespace

Command help_command() {
  return {.name = "help",
          .operands = "[COMMAND]",
          .min_operands = 0,
          .summary = "explain a command",
          .description = "Explains a command, or lists them all.",
          .options = {{.name = "format",
                       .help = "man prints the man page, and bash the completion script",
                       .choices = {"text", "man", "bash"}}},
          .examples = {"gdlz help translate", "source <(gdlz help --format bash)"},
          .run = run_help};
}

}  // namespace gdlz::cli
