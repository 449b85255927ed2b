#pragma once

#include <span>

#include "report/grid.hpp"
#include "report/sweep.hpp"
#include "report/table.hpp"

// What a person reads of a report, the same as text and as HTML.
namespace gdlz::report {

struct Section {
  std::string heading;  // may be empty, like the others
  Grid grid;
  std::vector<std::string> notes;
};

struct Outline {
  std::string title;
  std::string subtitle;
  std::vector<Section> sections;
};

Outline outline_of(const Report& report);
Outline outline_of(std::span<const GameRow> games);
Outline outline_of(const Sweep& sweep);

// "I = 0..5, μ = 6" or the like.
std::string range_text(const Report& report);

}  // namespace gdlz::report
