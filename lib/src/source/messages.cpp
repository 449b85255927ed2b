#include "source/messages.hpp"

#include <algorithm>
#include <utility>

namespace gdlz {

Diagnostics in_order(Diagnostics diagnostics) {
  const auto place = [](const Diagnostic& diagnostic) {
    return std::make_pair(diagnostic.source == nullptr, diagnostic.span.begin);
  };
  const bool is_cut = diagnostics.size() > most_messages;
  std::stable_sort(diagnostics.begin(), diagnostics.end(),
                   [&](const auto& a, const auto& b) { return place(a) < place(b); });
  const auto repeats = [&](const Diagnostic& a, const Diagnostic& b) {
    return place(a) == place(b) && a.message == b.message;
  };
  diagnostics.erase(std::unique(diagnostics.begin(), diagnostics.end(), repeats),
                    diagnostics.end());
  if (is_cut) {
    diagnostics.resize(std::min(diagnostics.size(), most_messages));
    const bool are_errors = diagnostics.front().severity == Severity::error;
    diagnostics.push_back({.severity = Severity::note,
                           .message = are_errors ? "further errors are not shown"
                                                 : "further warnings are not shown"});
  }
  return diagnostics;
}

std::string counted(std::uint64_t count, std::string_view noun) {
  return std::to_string(count).append(" ").append(noun).append(count == 1 ? "" : "s");
}

Error nesting_error(SourcePtr source, Span span, const Limits& limits) {
  return limit_error(std::move(source), span, "the depth of nesting", limits.max_nesting,
                     "--max-nesting");
}

}  // namespace gdlz
