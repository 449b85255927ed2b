#include "framework/failure.hpp"

#include <fmt/format.h>

#include <filesystem>
#include <stdexcept>

#include "api/results.hpp"
#include "framework/process.hpp"

namespace gdlz::cli {
namespace {

Failure plain_failure(ExitCode code, std::string message, std::string hint = {}) {
  return {code, api::to_messages({{.message = std::move(message), .hint = std::move(hint)}})};
}

Failure memory_failure() {
  constexpr const char* cure =
      "use a smaller file, smaller ranges, lower --max-* limits or fewer jobs";
  const auto limit = memory_limit();
  if (!limit) return plain_failure(exit_limit, "out of memory", cure);
  return plain_failure(
      exit_limit,
      fmt::format("out of memory: the run passes the system's limit of {} MiB", *limit >> 20),
      fmt::format("raise the limit with 'ulimit -v', or {}", cure));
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
