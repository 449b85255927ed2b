#pragma once

#include <string>
#include <vector>

#include "framework/command.hpp"

namespace gdlz::cli {

// The command's own options, then the limits and --help.
std::vector<Option> all_options(const Command& command);

// Parses the words that follow the command's name. Throws a usage Failure.
Arguments parse_arguments(const Command& command, const std::vector<std::string>& words);

// Throws a usage Failure when there is none of that name.
const Command& find_command(const std::vector<Command>& commands, const std::string& name);

}  // namespace gdlz::cli
