#pragma once

#include <optional>
#include <string>
#include <vector>

#include "game/load.hpp"
#include "report/table.hpp"

namespace gdlz::report {

// The reports on one game as a constant, or z_max, varies.
struct Sweep {
  std::string name;
  bool varies_bounds = false;
  std::vector<GameRow> rows;  // `file` holds the value
  Report last;                // of the last value that did not fail
  Diagnostics errors;         // of the first value for which the game is wrong
};

// A constant, or `bounds`, and the values that it takes in turn.
struct Variation {
  // `text` is `NAME=LO..HI`, `NAME=LO..HI by N`, or a comma list of those and of single values,
  // which may be lists. Throws a usage Error if it is not.
  Variation(const SourcePtr& source, const game::LoadOptions& options, std::string_view text);

  bool varies_bounds() const { return name == "bounds"; }

  // Gives one of the values to the options, whether the public ones or the library's own.
  template <class Options>
  void apply(std::size_t index, Options& options) const {
    if (varies_bounds()) {
      options.bounds = bounds[index];
      return;
    }
    std::erase_if(options.constants, [&](const auto& constant) { return constant.first == name; });
    options.constants.emplace_back(name, values[index]);
  }

  std::string name;
  std::vector<std::string> values;
  std::vector<std::pair<game::Value, game::Value>> bounds;  // for each value, if they vary
};

// `values` is the text of a Variation. A value that fails keeps its row; if all do, the first Error
// is thrown.
Sweep sweep(const SourcePtr& source, game::LoadOptions options, const Question& question,
            std::string_view values);

// None unless all the values are integers.
std::optional<std::vector<game::Value>> integer_values(const Sweep& sweep);

// A size for each row of a sweep, as its logarithm to base 10; none where it is not known.
struct Curve {
  std::string name;
  std::string label;  // for a reader, with the unit
  std::vector<std::optional<double>> logs;
};

constexpr std::string_view translated_curve = "translated";

// Of the source, the paper's translation, its estimate and each encoding.
std::vector<Curve> curves_of(std::span<const GameRow> rows);

// The slope of each curve by least squares, on logarithmic axes. The base is μ if that varies.
struct Fit {
  std::string base;
  std::vector<std::pair<std::string, double>> exponents;
};
Fit fit(const Sweep& sweep);

std::string to_text(const Sweep& sweep);
std::string to_json(const Sweep& sweep);
std::string to_csv(const Sweep& sweep);
std::string to_html(const Sweep& sweep);
std::string to_latex(const Sweep& sweep);
std::string to_svg(const Sweep& sweep);  // the curves alone

}  // namespace gdlz::report
