#pragma once

#include <string>

#include "framework/files.hpp"
#include "report/sweep.hpp"
#include "report/table.hpp"

namespace gdlz::cli {

// "json", "csv", "html" or "svg" if the file's extension says so, and otherwise "text".
inline std::string format_of_file(const std::string& path) {
  for (const char* format : {"json", "csv", "html", "svg"}) {
    if (has_extension(path, std::string(".") + format)) return format;
  }
  return has_extension(path, ".htm") ? "html" : "text";
}

// A report, a sweep or the rows of a library. For "svg", which only a sweep has, it gives text.
template <class Result>
std::string written(const Result& result, const std::string& format) {
  if (format == "json") return report::to_json(result);
  if (format == "csv") return report::to_csv(result);
  return format == "html" ? report::to_html(result) : report::to_text(result);
}

}  // namespace gdlz::cli
