#pragma once

#include <vector>

#include "framework/command.hpp"

namespace gdlz::cli {

// Each is in the file of its name.
Command translate_command();
Command report_command();
Command check_command();
Command solve_command();
Command simulate_command();
Command eval_command();
Command play_command();
Command census_command();
Command verify_command();
Command import_command();
Command fmt_command();
Command lsp_command();
Command help_command();

// In the order that help lists them.
inline std::vector<Command> all_commands() {
  return {translate_command(), report_command(), check_command(), solve_command(),
          simulate_command(),  eval_command(),   play_command(),  census_command(),
          verify_command(),    import_command(), fmt_command(),   lsp_command(),
          help_command()};
}

}  // namespace gdlz::cli
