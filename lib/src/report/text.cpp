#include "report/outline.hpp"

namespace gdlz::report {
namespace {

std::string outline_text(const Outline& outline) {
  std::string text = printable(outline.title) + "\n";
  if (!outline.subtitle.empty()) text += printable(outline.subtitle) + "\n";
  for (const Section& section : outline.sections) {
    text += '\n';
    if (!section.heading.empty()) text += section.heading + "\n";
    if (!section.grid.rows.empty()) text += grid_text(section.grid);
    for (const std::string& note : section.notes) text += printable(note) + "\n";
  }
  return text;
}

}  // namespace

std::string to_text(const Report& report) { return outline_text(outline_of(report)); }
std::string to_text(std::span<const GameRow> games) { return outline_text(outline_of(games)); }
std::string to_text(const Sweep& sweep) { return outline_text(outline_of(sweep)); }

}  // namespace gdlz::report
