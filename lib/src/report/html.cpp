#include <fmt/format.h>

#include <algorithm>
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
dl { display: grid; grid-template-columns: max-content auto; gap: .2em 1em }
dd { margin: 0; color: #555 }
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
  // An included file's rules stand among the others, but its text comes after them.
  std::vector<const RuleRow*> rules;
  for (const RuleRow& rule : report.rules) rules.push_back(&rule);
  std::ranges::sort(rules, {}, [](const RuleRow* rule) { return rule->span.begin; });
  std::size_t done = 0;
  for (const RuleRow* const rule : rules) {
    text += escaped(source.substr(done, rule->span.begin - done)) + shaded_rule(*rule, report);
    done = rule->span.end;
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

// What the curves and the columns of a table of games mean.
std::string legend(std::span<const GameRow> games, bool has_chart) {
  std::string text = "<h2>Legend</h2>\n<dl class=\"legend\">\n";
  const auto add = [&](const std::string& term, const std::string& meaning) {
    text += fmt::format("<dt>{}</dt><dd>{}</dd>\n", term, escaped(meaning));
  };
  for (const Curve& curve : has_chart ? curves_of(games) : std::vector<Curve>()) {
    add(fmt::format("<span style=\"color: {}\">{} {}</span>", colour_of(curve),
                    curve.name == "estimate" ? "╍╍" : "━━", escaped(curve.name)),
        curve.label);
  }
  add("μ", "how many integers there are from z_min to z_max");
  add("η", "the most variables in one atom");
  add("subformulas", "|Sub|, the number of different subformulas in the source");
  add("atoms", "how often an atomic formula stands in the source");
  add("… after", "the same in the paper's translation; low..high where only bounds are known");
  add("Theorem 3", "the paper's sum for the subformulas after translation");
  add("blow-up", "atoms after translation for each atom of the source");
  add("… rules, … bytes", "the rules and facts of the KIF in that encoding, and its length");
  return text + "</dl>\n";
}

std::string page(const Outline& outline, const std::string& chart, const std::string& source) {
  std::string text = fmt::format("<p>{}</p>\n{}", escaped(outline.subtitle), chart);
  for (const Section& section : outline.sections) text += section_html(section);
  return html_page(outline.title, page_style, text + source);
}

}  // namespace

std::string to_html(const Report& report) {
  return page(outline_of(report), bar_chart(game_row(report.file, report)),
              shaded_source(report, "Source"));
}

std::string to_html(std::span<const GameRow> games) {
  return page(outline_of(games), "", legend(games, false));
}

std::string to_html(const Sweep& sweep) {
  return page(outline_of(sweep), curve_chart(sweep),
              legend(sweep.rows, true) +
                  shaded_source(sweep.last, "Source, with " + range_text(sweep.last)));
}

}  // namespace gdlz::report
