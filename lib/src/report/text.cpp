#include <fmt/format.h>

#include "report/figures.hpp"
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

std::string size_text(const logic::Size& size) {
  if (!size.subformulas.exact()) return in_short(size.atoms) + " atoms";
  return fmt::format("{} atoms, {} subformulas", in_short(size.atoms), in_short(size.subformulas));
}

}  // namespace

std::string summary(const Report& report) {
  const logic::Growth& total = report.total;
  const std::string factor = blow_up_text(total);
  std::string text = fmt::format(
      "{}: {}; {}\n{}: {}{}\n", printable(name_of(report)), size_text(total.source),
      range_text(report),
      report.along_play() ? fmt::format("along the play, {} stages", report.stages.size())
                          : "paper's translation",
      size_text(total.translated), factor.empty() ? "" : "; blow-up " + factor);
  if (const auto rules = costliest(report); !rules.empty()) {
    text += fmt::format("costliest rule: line {}, {}\n", line_of(*rules[0], report),
                        printable(excerpt_of(*rules[0], report)));
  }
  for (const KifSize& size : report.kif) {
    if (!size.refusal.empty()) continue;
    text += fmt::format("KIF ({}): {} rules, {} facts, {} bytes\n", size.name, size.rules,
                        size.facts, size.bytes);
  }
  return text;
}

std::string to_text(const Report& report) { return outline_text(outline_of(report)); }
std::string to_text(std::span<const GameRow> games) { return outline_text(outline_of(games)); }
std::string to_text(const Sweep& sweep) { return outline_text(outline_of(sweep)); }

}  // namespace gdlz::report
