#pragma once

#include <exception>
#include <string>
#include <string_view>
#include <vector>

#include "source/source.hpp"

namespace gdlz {

enum class Severity { error, warning, note };

struct Diagnostic {
  Severity severity = Severity::error;
  SourcePtr source;  // null when the message has no place
  Span span;
  std::string message;
  std::string hint;
};

using Diagnostics = std::vector<Diagnostic>;

// `file:line:col: error: message`, the source line, a caret and the hint; ends with a newline.
std::string render(const Diagnostic& diagnostic);
std::string render(const Diagnostics& diagnostics);

// The only exception that the library throws on purpose.
class Error : public std::exception {
 public:
  // The values are the program's exit codes.
  enum class Kind { input = 1, usage = 2, limit = 3 };

  Error(Kind kind, Diagnostics diagnostics);
  Error(Kind kind, std::string message, std::string hint = {});
  Error(Kind kind, SourcePtr source, Span span, std::string message, std::string hint = {});

  Kind kind() const { return kind_; }
  const Diagnostics& diagnostics() const { return diagnostics_; }
  const char* what() const noexcept override { return rendered_.c_str(); }

 private:
  Kind kind_;
  Diagnostics diagnostics_;
  std::string rendered_;
};

// "<what> passes the limit of <limit>", with a hint that names `option`, such as "--max-rules".
Error limit_error(SourcePtr source, Span span, std::string_view what, std::uint64_t limit,
                  std::string_view option);

}  // namespace gdlz
