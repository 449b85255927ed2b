#pragma once

#include <vector>

#include "explore/check.hpp"
#include "gdlz/gdlz.hpp"
#include "source/diagnostic.hpp"

// From the library's own types to the public ones.
namespace gdlz::api {

std::vector<Message> to_messages(const Diagnostics& diagnostics);

Verdict to_verdict(const game::Game& game, const explore::CheckResult& result);

// Calls `work` with a list for its warnings, and returns its value or its Error.
template <class T, class Work>
Result<T> to_result(const Work& work) {
  Result<T> result;
  Diagnostics diagnostics;
  try {
    result.value = work(diagnostics);
  } catch (const Error& error) {
    result.status = static_cast<Status>(error.kind());
    diagnostics.insert(diagnostics.end(), error.diagnostics().begin(), error.diagnostics().end());
  }
  result.messages = to_messages(diagnostics);
  return result;
}

}  // namespace gdlz::api
