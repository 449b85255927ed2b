#pragma once

#include "framework/command.hpp"
#include "source/diagnostic.hpp"

namespace gdlz::cli {

struct Failure {
  ExitCode code = exit_wrong;
  Diagnostics diagnostics;
};

// What the exception being handled means to the user. Call it only in a catch block.
Failure current_failure();

}  // namespace gdlz::cli
