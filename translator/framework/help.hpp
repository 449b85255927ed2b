#pragma once

#include <string>
#include <vector>

#include "framework/command.hpp"

// What the commands' descriptions are turned into.
namespace gdlz::cli {

std::string program_help(const std::vector<Command>& commands);
std::string command_help(const Command& command);
std::string man_page(const std::vector<Command>& commands);
std::string bash_completion(const std::vector<Command>& commands);

}  // namespace gdlz::cli
