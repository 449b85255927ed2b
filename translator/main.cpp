#include "commands/commands.hpp"
#include "framework/program.hpp"

int main(int argc, char** argv) {
  return gdlz::cli::run_program(gdlz::cli::all_commands, argc, argv);
}
