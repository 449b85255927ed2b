#include "framework/failure.hpp"

#include <fmt/format.h>

#include <filesystem>
#include <stdexcept>

#include "api/results.hpp"

namespace gdlz::cli {
namespace {

Failure plain_failure(ExitCode code, std::string message, std::string hint = {}) {
  return {code, api::to_messages({{.message = std::move(message), .hint = std::move(hint)}})};
}

Failure memory_failure() {
  return plain_failure(exit_limit, "out of memory",
                       "use smaller ranges, lower --max-* limits or fewer jobs");
}

}  // namespace

Failure current_failure() {
  try {
    throw;
  } catch (const Failure& failure) {
    return failure;
  } catch (const Error& error) {
    return {static_cast<ExitCode>(error.kind()), api::to_messages(error.diagnostics())};
  } catch (const std::bad_alloc&) {
    return memory_failure();
  } catch (const std::length_error&) {
    return memory_failure();
  } catch (const std::filesystem::filesystem_error& error) {
    return plain_failure(exit_usage, fmt::format("cannot use '{}': {}", error.path1().string(),
                                                 error.code().message()));
  } catch (const std::exception& error) {
    return plain_failure(exit_wrong, fmt::format("internal error: {}", error.what()),
                         "this is a bug in gdlz; please report it with the input");
  }
}

}  // namespace gdlz::cli
