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

// The terms of Theorem 3's sum, as the tables write them.
namespace theorem {
constexpr const char* unchanged = "|Sub(Σ′_l)|";
constexpr const char* variable_term = "2μ^η κ";
constexpr const char* list_term = "|z̄| k";
constexpr const char* total = "|Sub(Σ_GDL)|";
}  // namespace theorem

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
