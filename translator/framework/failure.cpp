#include "framework/failure.hpp"

#include <filesystem>
#include <stdexcept>

namespace gdlz::cli {

Failure current_failure() {
  const Diagnostic no_memory{.message = "out of memory",
                             .hint = "use smaller ranges, lower --max-* limits or fewer jobs"};
  try {
    throw;
  } catch (const Error& error) {
    return {static_cast<ExitCode>(error.kind()), error.diagnostics()};
  } catch (const std::bad_alloc&) {
    return {exit_limit, {no_memory}};
  } catch (const std::length_error&) {
    return {exit_limit, {no_memory}};
  } catch (const std::filesystem::filesystem_error& error) {
    return {
        exit_usage,
        {{.message = "cannot use '" + error.path1().string() + "': " + error.code().message()}}};
  } catch (const std::exception& error) {
    return {exit_wrong,
            {{.message = std::string("internal error: ") + error.what(),
              .hint = "this is a bug in gdlz; please report it with the input"}}};
  }
}

}  // namespace gdlz::cli
