#include <fmt/format.h>

#include <cmath>

#include "report/chart.hpp"
#include "report/figures.hpp"
#include "report/outline.hpp"

namespace gdlz::report {
namespace {

constexpr std::string_view page_style = R"(
body { font: 15px/1.45 sans-serif; color: #222; background: white; max-width: 76em;
       margin: 2em auto; padding: 0 1em }
h1 { font-size: 1.5em; margin-bottom: 0; overflow-wrap: anywhere }
h2 { font-size: 1.15em; margin-top: 1.6em }
p { color: #555; margin: .4em 0; overflow-wrap: anywhere }
svg { display: block; max-width: 100%; height: auto; margin: 1em 0 }
.scroll, pre { overflow-x: auto }
table { border-collapse: collapse; font-variant-numeric: tabular-nums; font-size: 14px }
th, td { padding: .2em .6em; text-align: right; white-space: nowrap; border-bottom: 1px solid #ddd }
.text { text-align: left }
pre { border: 1px solid #ddd; padding: .8em; font-size: 13px }
)";

// The square root keeps a small share visible.
std::string shaded_rule(const RuleRow& rule, const Report& report) {
  const logic::Count& atoms = rule.growth.translated.atoms;
  const double share = atoms.exact() ? share_of(rule, report) : 1;
  return fmt::format(
      "<span style=\"background: rgba(230, 100, 0, {:.2f})\" "
      "title=\"{} atoms after translation\">{}</span>",
      0.05 + 0.6 * std::sqrt(share), in_short(atoms), escaped(report.source->text(rule.span)));
}

std::string shaded_source(const Report& report, const std::string& heading) {
  const std::string_view source = report.source->text();
  std::string text = fmt::format(
      "<h2>{}</h2>\n<p>The darker a rule, the more of the translation's atoms are its own. "
      "Point at one for the number.</p>\n<pre>",
      escaped(heading));
  std::size_t done = 0;
  for (const RuleRow& rule : report.rules) {
    text += escaped(source.substr(done, rule.span.begin - done)) + shaded_rule(rule, report);
    done = rule.span.end;
  }
  return text + escaped(source.substr(done)) + "</pre>\n";
}

std::string section_html(const Section& section) {
  std::string text;
  if (!section.heading.empty()) text += fmt::format("<h2>{}</h2>\n", escaped(section.heading));
  if (!section.grid.rows.empty()) text += grid_html(section.grid);
  for (const std::string& note : section.notes) text += fmt::format("<p>{}</p>\n", escaped(note));
  return text;
}

std::string page(const Outline& outline, const std::string& chart, const std::string& source) {
  std::string text = fmt::format(
      "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
      "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
      "<title>{0}</title>\n<style>{1}</style>\n</head>\n<body>\n<h1>{0}</h1>\n<p>{2}</p>\n{3}",
      escaped(outline.title), page_style, escaped(outline.subtitle), chart);
  for (const Section& section : outline.sections) text += section_html(section);
  return text + source + "</body>\n</html>\n";
}

}  // namespace

std::string to_html(const Report& report) {
  return page(outline_of(report), bar_chart(game_row(report.file, report)),
              shaded_source(report, "Source"));
}

std::string to_html(std::span<const GameRow> games) { return page(outline_of(games), "", ""); }

std::string to_html(const Sweep& sweep) {
  return page(outline_of(sweep), curve_chart(sweep),
              shaded_source(sweep.last, "Source, with " + range_text(sweep.last)));
}

}  // namespace gdlz::report
