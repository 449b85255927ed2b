#pragma once

#include <vector>

#include "framework/command.hpp"
#include "gdlz/result.hpp"

namespace gdlz::cli {

// May be thrown as well.
struct Failure {
  ExitCode code = exit_wrong;
  std::vector<Message> messages;
};

// What the exception being handled means to the user. Call it only in a catch block.
Failure current_failure();

}  // namespace gdlz::cli
