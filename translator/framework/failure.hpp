#pragma once

#include <string>
#include <utility>
#include <vector>

#include "framework/command.hpp"
#include "gdlz/result.hpp"

namespace gdlz::cli {

// What commands throw.
struct Failure {
  ExitCode code = exit_wrong;
  std::vector<Message> messages;
};

Failure failure(ExitCode code, std::string message, std::string hint = {});
Failure usage_error(std::string message, std::string hint = {});

// The result's value, or else its messages are thrown.
template <class T>
T value_of(Result<T> result) {
  if (!result.value) throw Failure{static_cast<ExitCode>(result.status), result.messages};
  return std::move(*result.value);
}

// What the exception being handled means to the user. Call it only in a catch block.
Failure current_failure();

}  // namespace gdlz::cli
