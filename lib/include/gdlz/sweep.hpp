#pragma once

#include <memory>
#include <string>
#include <vector>

#include "gdlz/input.hpp"
#include "gdlz/report.hpp"
#include "gdlz/result.hpp"

namespace gdlz {

namespace report {
struct Sweep;
}

// The reports on one game as a constant, or z_max, varies.
class Sweep {
 public:
  // Whether the game is wrong for some value. The messages of the call have the first such error.
  bool has_errors() const;
  std::string format(Report::Format format) const;
  std::string chart() const;  // as SVG

  // For the library: the header of this type is not installed.
  explicit Sweep(report::Sweep details);

 private:
  std::shared_ptr<const report::Sweep> details_;
};

// `values` is `NAME=LO..HI`, `NAME=LO..HI by N`, or a comma list of those and of single values. The
// name `bounds` varies z_max. A value that fails keeps its row, and the call fails only if all do.
// A rulesheet is imported first.
Result<Sweep> sweep(const Input& input, const std::string& values, const ParseOptions& parse = {},
                    const ReportOptions& options = {});

// One value of a sweep, with the options that give the game that value.
struct SweepValue {
  std::string name;
  std::string value;
  ParseOptions options;
};

// What `values` stands for, so that each of the games can be parsed and translated.
Result<std::vector<SweepValue>> sweep_values(const Input& input, const std::string& values,
                                             const ParseOptions& parse = {});

}  // namespace gdlz
