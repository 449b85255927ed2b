#pragma once

#include <vector>

#include "framework/command.hpp"

namespace gdlz::cli {

// Finds the command that the arguments name and runs it. Every failure ends in a message on
// standard error and an exit code.
int run_program(std::vector<Command> (*commands)(), int argc, char** argv) noexcept;

}  // namespace gdlz::cli
