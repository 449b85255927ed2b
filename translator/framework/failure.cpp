#include "framework/failure.hpp"

#include <fmt/format.h>

#include <filesystem>
#include <stdexcept>

#include "framework/process.hpp"
#include "gdlz/text.hpp"

namespace gdlz::cli {
namespace {

Failure memory_failure() {
  constexpr const char* cure =
      "use a smaller file, smaller ranges, lower --max-* limits or fewer jobs";
  const auto limit = memory_limit();
  if (!limit) return failure(exit_limit, "out of memory", cure);
  return failure(
      exit_limit,
      fmt::format("out of memory: the run passes the system's limit of {} MiB", *limit >> 20),
      fmt::format("raise the limit with 'ulimit -v', or {}", cure));
}

}  // namespace

Failure failure(ExitCode code, std::string message, std::string hint) {
  return {code, {error_message(std::move(message), std::move(hint))}};
}

Failure usage_error(std::string message, std::string hint) {
  return failure(exit_usage, std::move(message), std::move(hint));
}

Failure current_failure() {
  try {
    throw;
  } catch (const Failure& thrown) {
    return thrown;
  } catch (const std::bad_alloc&) {
    return memory_failure();
  } catch (const std::length_error&) {
    return memory_failure();
  } catch (const std::filesystem::filesystem_error& error) {
    return usage_error(
        fmt::format("cannot use '{}': {}", error.path1().string(), error.code().message()));
  } catch (const std::exception& error) {
    return {exit_internal, {internal_error_message(error.what())}};
  }
}

}  // namespace gdlz::cli
