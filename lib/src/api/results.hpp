#pragma once

#include <vector>

#include "gdlz/result.hpp"
#include "source/diagnostic.hpp"
#include "source/internal_error.hpp"

// From the library's diagnostics and exceptions to the public results.
namespace gdlz::api {

std::vector<Message> to_messages(const Diagnostics& diagnostics);
Diagnostic diagnose(const InternalError& error);

// Calls `work` with a list for its warnings, and returns its value or its error.
template <class T, class Work>
Result<T> to_result(const Work& work) {
  Result<T> result;
  Diagnostics diagnostics;
  try {
    result.value = work(diagnostics);
  } catch (const Error& error) {
    result.status = static_cast<Status>(error.kind());
    diagnostics.insert(diagnostics.end(), error.diagnostics().begin(), error.diagnostics().end());
  } catch (const InternalError& error) {
    result.status = Status::internal_error;
    diagnostics.push_back(diagnose(error));
  }
  result.messages = to_messages(diagnostics);
  return result;
}

}  // namespace gdlz::api
