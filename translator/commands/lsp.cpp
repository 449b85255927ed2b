#include "commands/commands.hpp"
#include "framework/options.hpp"
#include "lsp/server.hpp"

namespace gdlz::cli {

Command lsp_command() {
  return {.name = "lsp",
          .min_operands = 0,
          .max_operands = 0,
          .summary = "run a language server for an editor",
          .description =
              "Speaks the Language Server Protocol on standard input and output: errors as you "
              "type, faults on save, hover, definitions, references, rename, completion, symbols, "
              "semantic tokens, formatting and quick fixes. An editor starts it.",
          .options = {{.name = "stdio", .help = "changes nothing; some editors pass it"}},
          .examples = {"gdlz lsp"},
          .run = [](const Arguments& arguments) { return lsp::serve(read_limits(arguments)); }};
}

}  // namespace gdlz::cli
